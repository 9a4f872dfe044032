import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from './files.js';

/** Settings that make a run as short as can be. No test depends on the times that it measures. */
export const brief = { rounds: 2, passes: 1, sliceMs: 0.1, windowMs: 0, warmupMs: 0 };

/** Keeps the bases that the tests prepare out of the user's own cache. */
const cache = realpathSync(mkdtempSync(join(tmpdir(), 'pbds-cache-')));
afterAll(() => rmSync(cache, { recursive: true, force: true }));

export function start(cwd, args, env = {}) {
  const child = spawn(process.execPath, [join(root, 'dist/src/cli/main.js'), ...args], {
    cwd,
    env: { ...process.env, GITHUB_STEP_SUMMARY: '', GITHUB_ACTIONS: '', XDG_CACHE_HOME: cache, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
  const ended = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, ...output })),
  );
  return { child, ended };
}

export const cli = (cwd, ...args) => start(cwd, args).ended;

export const jsonAt = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The source of a suite with one test. Each series is given as source text too. */
export function suiteOf(series, more = {}) {
  const entries = Object.entries(series).map(([name, source]) => `${JSON.stringify(name)}: ${source}`);
  return `export default { ...${JSON.stringify({ id: 'my.test', sizes: [50], ...more })}, series: { ${entries.join(', ')} } };`;
}

export const summing =
  '({ ints, size }) => ({ ops: size, run: () => ints.reduce((sum, int) => sum + int, 0) })';

/** A memory series, whose figure is exact, so that a verdict on it does not depend on a clock. */
export const weighing = (slots) => `({ size }) => ({ build: () => new Array(size * ${slots}).fill(0) })`;
