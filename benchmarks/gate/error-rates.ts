// How often `gate` and `compare` fail, with and without real extra work.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TestResult } from '../../src/index.js';
import { median } from '../../src/system/median.js';
import { builtFile } from '../../src/system/package-info.js';
import { besideBusyProcesses } from './busy-processes.js';
import type { ExtraWork } from './lookups.js';
import { changesOf, cli, printHead, printRow, scratch, writeScratch, type Trial } from './trial.js';

interface Row {
  command: 'gate' | 'compare';
  extra: ExtraWork;
  trials: number;
  threshold?: number;
}

const suite = ['--suite', 'suite.mjs'];

function writeSuite(folder: string, extra: ExtraWork): void {
  const module = JSON.stringify(pathToFileURL(builtFile('benchmarks/gate/lookups.js')).href);
  writeScratch(
    `${folder}/suite.mjs`,
    `import { lookups } from ${module};\nexport default lookups(${JSON.stringify(extra)});`,
  );
}

/** Tells the suite how fast this machine is, so that its bursts come at the stated intervals. */
function setPace(): void {
  writeSuite('base', { percent: 0 });
  cli('base', ['run', ...suite, '--rounds', '3']);
  const { series } = JSON.parse(
    readFileSync(join(scratch, 'base/results/lookup.json'), 'utf8'),
  ) as TestResult;
  const paces = series.map(({ name, points }) => [
    name,
    Object.fromEntries(points.map(({ size, samples }) => [size, median(samples)])),
  ]);
  process.env.NS_PER_FIND = JSON.stringify(Object.fromEntries(paces));
}

function runTrial({ command, extra, threshold = 5 }: Row, seed: number): Trial {
  // With extra work, a gate gets one series and so one chance to notice it; with bursts or modes, one size too.
  const narrowing = [
    ...(command === 'gate' && extra.percent > 0 ? ['--series', seed % 2 ? 'hash' : 'tree'] : []),
    ...(extra.everyMs === undefined && !extra.inHalf ? [] : ['--sizes', '2000']),
  ];
  const inputs = [...suite, '--seed', String(seed), ...narrowing];
  const verdict = ['--threshold', String(threshold), '--format', 'json'];
  if (command === 'gate') return cli('current', ['gate', '--base', '../base', ...inputs, ...verdict]);
  for (const folder of ['base', 'current']) cli(folder, ['run', ...inputs]);
  return cli('current', ['compare', '../base/results', 'results', ...verdict]);
}

function measureRow(row: Row, neighbour: string): void {
  const { command, extra, trials, threshold = 5 } = row;
  writeSuite('current', extra);
  const outcomes = Array.from({ length: trials }, (_, index) => runTrial(row, index + 1));
  const verdicts = outcomes.flatMap(changesOf).map(({ verdict }) => verdict);
  const share = (verdict: string): string =>
    `${verdicts.filter((other) => other === verdict).length} of ${verdicts.length}`;
  const seconds = outcomes.map((outcome) => outcome.seconds);
  printRow(
    `${command}, ${threshold}%`,
    neighbour,
    extra.percent === 0
      ? 'none'
      : `${extra.percent}%${extra.everyMs ? `, in bursts ${extra.everyMs} ms apart` : ''}${extra.inHalf ? ', in half of the processes' : ''}`,
    `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
    share('slower'),
    share('unsure'),
    command === 'gate' ? `${median(seconds).toFixed(1)}, ${Math.max(...seconds).toFixed(1)}` : '',
  );
}

/** "busy" has a busy process on the first CPU, and the gate takes another. */
export async function measureRates(
  rows: readonly Row[],
  neighbour: 'idle' | 'busy' | 'all CPUs busy',
): Promise<void> {
  if (process.env.NS_PER_FIND === undefined) setPace();
  printHead(
    'command, threshold',
    'machine',
    'extra work',
    'runs that failed',
    'series slower',
    'series unsure',
    'seconds: median, most',
  );
  const busyCount = { idle: 0, busy: 1, 'all CPUs busy': availableParallelism() }[neighbour];
  await besideBusyProcesses(busyCount, () => {
    for (const row of rows) measureRow(row, neighbour);
  });
}
