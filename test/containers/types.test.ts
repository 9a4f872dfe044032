// The manual's examples, as a strict TypeScript project would have them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import * as lib from '../../containers/index.js';
import { folderWith, root } from '../support/files.js';

const leftOut = `new GpHashMap([], { maxLoad: undefined, probe: undefined }).setLoadLimits({ minLoad: undefined });
new ListUpdateSet([], { policy: undefined });
new BTreeSet([1]).range(0, 1, { reverse: undefined });`;

it('the examples compile, and so does an option that is undefined', () => {
  const blocks = ['docs/containers.md', 'containers/README.md'].flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code),
  );
  const preamble = `import { ${Object.keys(lib)} } from ${JSON.stringify(join(root, 'dist/containers/index.js'))};
    declare const console: { log(...values: unknown[]): void };\n`;
  const files = Object.fromEntries(
    [...blocks, leftOut].map((code, index) => [`${index}.mts`, preamble + code.replace(/^import .*/m, '')]),
  );
  const folder = folderWith(files);
  const program = ts.createProgram(
    Object.keys(files).map((name) => join(folder, name)),
    {
      strict: true,
      exactOptionalPropertyTypes: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.esnext.d.ts'],
      types: [],
    },
  );
  expect(blocks.length).toBeGreaterThan(1);
  expect(
    ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  ).toEqual([]);
});
