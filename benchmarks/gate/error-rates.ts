// How often `gate` fails beside a busy process, with and without real extra work.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TestResult } from '../../src/index.js';
import { median } from '../../src/system/median.js';
import { builtFile } from '../../src/system/package-info.js';
import { besideBusyProcesses } from './busy-processes.js';
import type { ExtraWork } from './lookups.js';
import { changesOf, cli, printHead, printRow, scratch, writeScratch, type Trial } from './trial.js';

const rows: { label: string; extra: ExtraWork; trials: number }[] = [
  { label: 'none', extra: { percent: 0 }, trials: 40 },
  { label: '10%', extra: { percent: 10 }, trials: 20 },
  { label: '30%, in bursts 60 ms apart', extra: { percent: 30, everyMs: 60 }, trials: 20 },
];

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

function runTrial({ percent, everyMs }: ExtraWork, seed: number): Trial {
  // With extra work, a gate gets one series and so one chance to notice it; with bursts, one size too.
  const narrowing = [
    ...(percent > 0 ? ['--series', seed % 2 ? 'hash' : 'tree'] : []),
    ...(everyMs === undefined ? [] : ['--sizes', '2000']),
  ];
  return cli('current', [
    'gate',
    '--base',
    '../base',
    ...suite,
    '--seed',
    String(seed),
    ...narrowing,
    '--format',
    'json',
  ]);
}

export async function measureRates(): Promise<void> {
  setPace();
  printHead('extra work', 'runs that failed', 'series unsure', 'seconds: median, most');
  await besideBusyProcesses(1, () => {
    for (const { label, extra, trials } of rows) {
      writeSuite('current', extra);
      const outcomes = Array.from({ length: trials }, (_, index) => runTrial(extra, index + 1));
      const changes = outcomes.flatMap(changesOf);
      const seconds = outcomes.map((outcome) => outcome.seconds);
      printRow(
        label,
        `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
        `${changes.filter(({ verdict }) => verdict === 'unsure').length} of ${changes.length}`,
        `${median(seconds).toFixed(0)}, ${Math.max(...seconds).toFixed(0)}`,
      );
    }
  });
}
