import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brief, cli } from './cli.js';
import { folderWith } from './files.js';
import { readResults } from '../../src/results/read.js';

/** Source text for `log(word)`, which adds a line to a file without any import. */
export const logger = `const log = (word) => process.getBuiltinModule('node:fs').writeSync(
  globalThis.logFile ??= process.getBuiltinModule('node:fs').openSync('log.txt', 'a'), process.pid + ' ' + word + '\\n');`;

/** What each process logged, with a run of one word or of one cycle of words cut to its first. */
function logsIn(folder) {
  const path = join(folder, 'log.txt');
  const byProcess = new Map();
  for (const line of existsSync(path) ? readFileSync(path, 'utf8').trim().split('\n') : []) {
    const [pid, word] = line.split(' ');
    byProcess.set(pid, [...(byProcess.get(pid) ?? []), word]);
  }
  const folded = (words) => {
    const kept = [];
    for (const word of words) {
      kept.push(word);
      for (const n of [1, 2, 3])
        if (kept.length >= 2 * n && `${kept.slice(-n)}` === `${kept.slice(-2 * n, -n)}`) kept.length -= n;
    }
    return kept.join(' ');
  };
  return [...new Set([...byProcess.values()].map(folded))].sort();
}

/** Runs a suite, the first of `files` by default. `outcomes` has each series' error, or 'measured'. */
export async function runSuite(files, suite = Object.keys(files)[0]) {
  const folder = folderWith({ 'bench.config.json': brief, ...files });
  const output = await cli(folder, 'run', '--suite', suite);
  const results = existsSync(join(folder, 'results')) ? readResults(join(folder, 'results')) : [];
  const outcomes = Object.fromEntries(
    results.flatMap(({ id, series }) =>
      series.map(({ name, error }) => [`${id}/${name}`, error ?? 'measured']),
    ),
  );
  return { ...output, folder, results, outcomes, logs: logsIn(folder) };
}

/** The tests that `list` finds in a suite, as ids with their series. */
export async function listSuite(files, suite = Object.keys(files)[0]) {
  const { stdout, stderr } = await cli(folderWith(files), 'list', '--json', '--suite', suite);
  const tests = JSON.parse(stdout || '[]').slice(25);
  return { stderr, tests: Object.fromEntries(tests.map(({ id, series }) => [id, series])) };
}
