import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const shipped = fileURLToPath(new URL('dist/containers/index.js', import.meta.url));

export default defineConfig({
  test: {
    // `npm test` runs the first two, and `npm run test:long` the last.
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: ['test/long/**'] } },
      // The model tests again, on the one file that Node loads.
      {
        extends: true,
        resolve: { alias: [{ find: /^.*\/containers\/index\.js$/, replacement: shipped }] },
        test: {
          name: 'shipped',
          include: ['test/containers/regression/*.test.ts', 'test/containers/other-libraries.test.ts'],
          server: { deps: { external: [/dist.containers/] } },
        },
      },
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
