import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bindConstantsIn } from '../scripts/constant-bindings.js';
import { filesIn } from '../scripts/stamp.js';
import { folderWith, root } from './support/files.js';

const modules = {
  'package.json': { type: 'module' },
  'parts/parts.js': `
export const step = 2, name = 'parts';
/** export function inAComment() {} */
export function* upTo(end) { for (let n = 0; n < end; n += step) yield n; }
export class Base { static self() { return Base; } }
function factorial(n) { return n === 0 ? 1 : n * factorial(n - 1); }
export { factorial };
`,
  'main.js': `
import { Base, upTo as evens,
  step, factorial } from './parts/parts.js';
import * as parts from './parts/parts.js';
class Derived extends Base {}
(() => {})();
console.log([...evens(5)], step, factorial(4), Derived.self().name, evens.name, Object.keys(parts), /main.js:([0-9]+)/.exec(new Error().stack)[1]);
`,
};

it('keeps the exports, names, results and line numbers of the modules that it rewrites', () => {
  const folder = folderWith(modules);
  const output = () => execFileSync(process.execPath, [join(folder, 'main.js')], { encoding: 'utf8' });
  const before = output();
  bindConstantsIn(folder);
  expect(readFileSync(join(folder, 'parts/parts.js'), 'utf8')).toContain('const upTo = function*');
  expect(output()).toBe(before);
});

it('leaves the built containers no declaration but of constants and variables', () => {
  const code = filesIn(join(root, 'dist/containers'))
    .filter((file) => file.endsWith('.js'))
    .map((file) => readFileSync(file, 'utf8'));
  expect(code.length).toBeGreaterThan(50);
  expect(code.join('\n').match(/^(export )?(function|class) .*|^export const .*|^import \* .*/gm)).toBeNull();
});
