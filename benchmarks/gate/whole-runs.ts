// What `run` costs, and how steady its figures are. Each run's results stay in results/, for a look at the charts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { TestResult } from '../../src/index.js';
import { ranked, referenceSeries } from '../../src/report/analysis.js';
import { readResults } from '../../src/results/read.js';
import { mean, sum } from '../../src/stats/estimate.js';
import { logMeansByRound, pairedRatio } from '../../src/stats/series.js';
import { packageRoot } from '../../src/system/package-info.js';
import { cloneAt, installNode, printHead, printRow, scratch } from './trial.js';

interface Run {
  seconds: number;
  timed: TestResult[];
  /** Each time left that the log gave, over the time that really was left. */
  forecasts: number[];
}

/** Below this, the log's whole seconds are too coarse to judge. */
const leastJudgedSeconds = 5;
const runs = new Map<string, Run>();
const ownMajor = Number.parseInt(process.versions.node);

/** Parts that need the same run share it. */
async function runOnce(args: string, { major = ownMajor, commit = '' } = {}): Promise<Run> {
  const name = `run-${commit || 'now'}-node${major}${args.replace(/\W+/g, '-').replace(/^\b/, '-')}`;
  if (runs.has(name)) return runs.get(name)!;
  const main = join(commit ? join(scratch, cloneAt(commit)) : packageRoot, 'dist/src/cli/main.js');
  const [node, out] = [installNode(major), join(packageRoot, 'results', name)];
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const child = spawn(node, [main, 'run', ...args.split(' '), '--out', out], {
    cwd: scratch,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const told: { at: number; left: number }[] = [];
  createInterface({ input: child.stderr }).on('line', (line) => {
    const [found, minutes = 0, rest = 0] = /about (?:(\d+) min )?(?:(\d+) s )?left/.exec(line) ?? [];
    if (found) told.push({ at: elapsed(), left: 60 * Number(minutes) + Number(rest) });
  });
  const [status] = (await once(child, 'close')) as [number];
  if (status !== 0) throw new Error(`run ${args} ended with ${status}.`);
  const seconds = elapsed();
  const judged = told.filter(({ at }) => seconds - at >= leastJudgedSeconds);
  const timed = readResults(out).filter(({ unit }) => unit === 'ns');
  runs.set(name, { seconds, timed, forecasts: judged.map(({ at, left }) => left / (seconds - at)) });
  return runs.get(name)!;
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(share * values.length), values.length - 1)]!;
}

const percent = (log: number): string => `${(100 * Math.expm1(log)).toFixed(1)}%`;

export async function compareSpeed(commit: string): Promise<void> {
  printHead('command', `seconds by ${commit}`, 'now', 'ratio', 'times left that were within a quarter');
  for (const args of ['hash.int_find', '--all --quick', '--all']) {
    const [before, { seconds, forecasts }] = [await runOnce(args, { commit }), await runOnce(args)];
    const right = forecasts.filter((ratio) => Math.abs(ratio - 1) <= 0.25);
    const times = [before.seconds.toFixed(0), seconds.toFixed(0), (seconds / before.seconds).toFixed(2)];
    printRow(`run ${args}`, ...times, `${right.length} of ${forecasts.length}`);
  }
}

/** How much a point varies between processes, less each process's own level, at the ninth decile of the points. */
function scatterOf({ series, sizes }: TestResult): number {
  const deviations = series.flatMap(({ points }) => {
    const levels = logMeansByRound(points, sizes);
    return points.map(({ samples }) => {
      const logs = samples.map((sample, round) => Math.log(sample) - levels[round]!);
      return Math.sqrt(sum(logs.map((log) => (log - mean(logs)) ** 2)) / (logs.length - 1));
    });
  });
  return quantile(deviations, 0.9);
}

export async function checkScatter(): Promise<void> {
  const [old, recent] = [await runOnce('--all', { major: 20 }), await runOnce('--all', { major: 26 })];
  printHead('test', 'scatter on Node 20', 'on Node 26');
  old.timed.forEach((test, index) =>
    printRow(test.id, ...[test, recent.timed[index]!].map(scatterOf).map(percent)),
  );
}

/** Each series' ratio to its baseline, with one job and with the default. */
export async function compareJobs(): Promise<void> {
  const [many, one] = [await runOnce('--all'), await runOnce('--all --jobs 1')];
  const changes = many.timed.flatMap((test, index) =>
    ranked(test)
      .filter((series) => series !== referenceSeries(test))
      .map(({ name }) => {
        const [a, b] = [test, one.timed[index]!].map((result) =>
          pairedRatio(
            result.series.find((series) => series.name === name)!.points,
            referenceSeries(result)!.points,
          ),
        );
        return { log: Math.log(a!.value / b!.value), overlaps: a!.low <= b!.high && b!.low <= a!.high };
      }),
  );
  const sizes = changes.map(({ log }) => Math.abs(log));
  printHead(
    'jobs',
    'ratios',
    'whose intervals overlap',
    'mean change',
    'median size',
    'ninth decile',
    'most',
    'seconds',
  );
  printRow(
    `${many.timed[0]!.environment.jobs!} against 1`,
    changes.length,
    changes.filter(({ overlaps }) => overlaps).length,
    ...[mean(changes.map(({ log }) => log)), ...[0.5, 0.9, 1].map((share) => quantile(sizes, share))].map(
      percent,
    ),
    `${many.seconds.toFixed(0)}, ${one.seconds.toFixed(0)}`,
  );
}
