import { join } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import { layersRule } from '../scripts/layers-rule.js';
import { root } from './support/files.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { own: { rules: { layers: layersRule } } },
  rules: { 'own/layers': 'error' },
};

it.each([
  ['gate/a.ts', "import '../measure/b.js'", undefined],
  ['worker/deep/a.ts', "import '../../protocol.js'; import '../../system/b.js'; import '../b.js'", undefined],
  ['measure/a.ts', "import '../gate/b.js'", 'against'],
  ['results/a.ts', "export * from '../config/b.js'", 'against'],
  ['report/a.ts', "await import('../measure/b.js')", 'against'],
  ['measure/a.ts', "import type { B } from '../worker/b.js'", 'against'],
  ['worker/a.ts', "type B = import('../stats/b.js').B", 'against'],
  ['system/a.ts', "import '../worker/b.js'", 'against'],
  ['new/a.ts', '', 'unlisted'],
])('the linter, on src/%s with %s, says %s', (file, source, complaint) => {
  const messages = new Linter({ cwd: root }).verify(source, config, join(root, 'src', file));
  expect(messages.map(({ messageId }) => messageId)).toEqual(complaint ? [complaint] : []);
});
