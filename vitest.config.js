import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The leak tests force collections.
    execArgv: ['--expose-gc'],
    testTimeout: process.env.REGRESSION_RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
