import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // `npm test` runs the first, and `npm run test:long` the second.
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: ['test/long/**'] } },
      { extends: true, test: { name: 'long', include: ['test/long/**/*.test.ts'] } },
    ],
    // The default leaves a CPU idle, which is half of a small machine.
    maxWorkers: '100%',
    // The leak tests force collections.
    execArgv: ['--expose-gc'],
    testTimeout: process.env.REGRESSION_RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
