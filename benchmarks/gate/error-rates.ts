// How often `gate` fails beside a busy process, with and without real extra work.
// RATES_ONLY narrows it to a list of Node's major versions, and of the rows' names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TestResult } from '../../src/index.js';
import { median } from '../../src/system/median.js';
import { builtFile } from '../../src/system/package-info.js';
import { besideBusyProcesses } from './busy-processes.js';
import type { ExtraWork } from './lookups.js';
import { libraries } from './speed/libraries.js';
import { editLibraries, suiteFile, writeProject } from './speed/projects.js';
import {
  changesOf,
  cli,
  installNode,
  narrowed,
  printHead,
  printRow,
  scratch,
  writeScratch,
  type Trial,
} from './trial.js';

interface Row {
  label: string;
  trials: number;
  gate: (seed: number, node: string) => Trial;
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
function setPace(node: string): void {
  writeSuite('base', { percent: 0 });
  cli('base', ['run', ...suite, '--rounds', '2'], { node });
  const { series } = JSON.parse(
    readFileSync(join(scratch, 'base/results/lookup.json'), 'utf8'),
  ) as TestResult;
  const paces = series.map(({ name, points }) => [
    name,
    Object.fromEntries(points.map(({ size, samples }) => [size, median(samples)])),
  ]);
  process.env.NS_PER_FIND = JSON.stringify(Object.fromEntries(paces));
}

function gateIn(folder: string, base: string, seed: number, node: string, flags: readonly string[]): Trial {
  return cli(folder, ['gate', '--base', `../${base}`, '--seed', String(seed), '--format', 'json', ...flags], {
    node,
  });
}

/** Each gate has one series, and so one chance to notice the extra work. */
function withExtra(extra: ExtraWork): Row['gate'] {
  return (seed, node) => {
    writeSuite('current', extra);
    return gateIn('current', 'base', seed, node, [
      ...suite,
      '--sizes',
      '2000',
      '--series',
      seed % 2 ? 'hash' : 'tree',
    ]);
  };
}

/** Each gate has another series of a real library, and another edit of that library. */
function withHarmlessEdit(seed: number, node: string): Trial {
  const all = Object.entries(libraries).flatMap(([name, { series }]) =>
    Object.keys(series).map((one) => [name, one] as const),
  );
  const [name, series] = all[seed % all.length]!;
  editLibraries('libraries', 'edited', { [name]: libraries[name]! }, seed);
  return gateIn('edited', 'libraries', seed, node, ['--suite', suiteFile(name), '--series', series]);
}

const rows: Record<string, Row> = {
  harmless: { label: 'a harmless edit', trials: 40, gate: withHarmlessEdit },
  ten: { label: '10% more work', trials: 20, gate: withExtra({ percent: 10 }) },
  bursts: {
    label: '30% more, in bursts 100 ms apart',
    trials: 20,
    gate: withExtra({ percent: 30, everyMs: 100 }),
  },
  seven: { label: '7% more work', trials: 20, gate: withExtra({ percent: 7 }) },
};

export async function measureRates(): Promise<void> {
  for (const folder of ['libraries', 'edited']) writeProject(folder, libraries);
  printHead('Node', 'change', 'gates that failed', 'unsure', 'seconds: median, most');
  for (const major of narrowed('RATES_ONLY', [26, 20])) {
    const node = installNode(major);
    setPace(node);
    await besideBusyProcesses(1, () => {
      for (const name of narrowed('RATES_ONLY', Object.keys(rows))) {
        const { label, trials, gate } = rows[name]!;
        const outcomes = Array.from({ length: trials }, (_, index) => gate(index + 1, node));
        const seconds = outcomes.map((outcome) => outcome.seconds);
        printRow(
          major,
          label,
          `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
          outcomes.flatMap(changesOf).filter(({ verdict }) => verdict === 'unsure').length,
          `${median(seconds).toFixed(0)}, ${Math.max(...seconds).toFixed(0)}`,
        );
      }
    });
  }
}
