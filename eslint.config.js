import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layersRule } from './scripts/layers-rule.js';

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  { ignores: ['dist/', 'results/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['{containers,benchmarks,src}/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // With noUncheckedIndexedAccess, `!` marks an index or link that an invariant guarantees.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['containers/**'],
    rules: {
      ...forbid('^[^.]|/(src|benchmarks)/', 'containers/ imports nothing from outside itself.'),
      // Const enums name bit fields and slot codes here, which are mixed with plain integers by design.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  {
    files: ['benchmarks/**'],
    // These drive the harness or a compiler, and are not tests for a worker to load.
    ignores: ['benchmarks/{cpp,gate,peers}/**'],
    rules: forbid(
      '/src/(?!define|system/random)',
      'benchmarks/ uses only the public definitions, and seeded numbers.',
    ),
  },
  {
    files: ['src/**'],
    ignores: ['src/api/study.ts'],
    rules: forbid('/(containers|benchmarks)/', 'Only src/api/study.ts joins the harness to the study.'),
  },
  {
    files: ['src/**'],
    plugins: { own: { rules: { layers: layersRule } } },
    rules: { 'own/layers': 'error' },
  },
);
