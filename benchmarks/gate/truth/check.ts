// `run`'s times against those of settled processes with no flags.
// TRUTH_ONLY narrows it to a list of workloads, of Node's major versions, and of "idle" or "busy".
import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtFile } from '../../../src/system/package-info.js';
import { besideBusyProcesses } from '../busy-processes.js';
import { installNode, narrowed, printHead, printRow, scratch, writeScratch } from '../trial.js';
import { truthBesideRun } from './beside-run.js';
import { installPackages, studyWorkload } from './install.js';
import { PlainProcess, timingCpu } from './plain-processes.js';
import { studySubjects, workloads, type Workload } from './workloads.js';

const folder = join(scratch, 'truth');
const studySize = 2000;

/** One `run`, and the plain form of each of its series. */
interface Subject {
  test: string;
  flags: string[];
  series: Record<string, Workload>;
  opsPerCall: number;
  /** The JIT makes different choices in each plain process too, and more so if they run much code. */
  plainCount: number;
}

function subjects(): Subject[] {
  const own = Object.entries(workloads).map(([test, workload]): Subject => {
    const suite = `import { work } from './${test}.work.js';\nexport default { id: '${test}', series: { work: { run: work } } };`;
    writeScratch(`truth/${test}.js`, suite);
    return {
      test,
      flags: ['--suite', `${test}.js`, '--rounds', '4'],
      series: { work: workload },
      opsPerCall: 1,
      plainCount: 4,
    };
  });
  const study = studySubjects.map(([test, file, ...names]): Subject => {
    const series = names.map((name) => [name, studyWorkload(test, file, name, studySize)] as const);
    const flags = ['--series', names.join(), '--rounds', '4'];
    return { test, flags, series: Object.fromEntries(series), opsPerCall: studySize, plainCount: 1 };
  });
  return narrowed('TRUTH_ONLY', [...own, ...study], ({ test }) => test);
}

function settle(node: string, { test, series, plainCount }: Subject): Promise<PlainProcess[][]> {
  const groups = Object.entries(series).map(([name, { source, settleSeconds = 4 }]) => {
    writeScratch(`truth/${test}.${name}.js`, source);
    const start = (): Promise<PlainProcess> =>
      new PlainProcess([node], join(folder, `${test}.${name}.js`), settleSeconds).settled();
    return Promise.all(Array.from({ length: plainCount }, start));
  });
  return Promise.all(groups);
}

async function compare(
  major: number,
  { test, flags, series, opsPerCall }: Subject,
  groups: PlainProcess[][],
  busy: readonly ChildProcess[],
): Promise<void> {
  const [names, out] = [Object.keys(series), join(folder, `${test}-results`)];
  const main = builtFile('src/cli/main.js');
  const command = [installNode(major), main, 'run', test, ...flags, '--out', out];
  const truths = await truthBesideRun(command, { cwd: folder, processCount: names.length + 1, busy }, groups);
  const rows = readFileSync(join(out, 'results.csv'), 'utf8').split('\n');
  names.forEach((name, index) => {
    const [ours, low, high] = rows
      .findLast((row) => row.startsWith(`${test},${name},`))!
      .split(',')
      .slice(4)
      .map(Number);
    const { ms, byProcess } = truths[index]!;
    const inNs = (callMs: number): number => (1e6 * callMs) / opsPerCall;
    const rounded = (ns: number): number => Number(ns.toPrecision(3));
    const withRange = (ns: number, least: number, most: number): string =>
      least === most ? String(rounded(ns)) : `${rounded(ns)} [${rounded(least)}, ${rounded(most)}]`;
    printRow(
      major,
      busy.length > 0 ? 'busy' : 'idle',
      names.length > 1 ? `${test} ${name}` : test,
      withRange(ours!, low!, high!),
      withRange(inNs(ms), inNs(Math.min(...byProcess)), inNs(Math.max(...byProcess))),
      `${(100 * (ours! / inNs(ms) - 1)).toFixed(0)}%`,
    );
  });
}

export async function checkTruth(): Promise<void> {
  const chosen = subjects();
  installPackages(
    'truth',
    chosen.flatMap(({ series }) => Object.values(series)),
  );
  writeScratch('truth/bench.config.json', JSON.stringify({ pin: timingCpu }));
  printHead(
    'Node',
    'machine',
    'workload',
    "`run`'s ns [95% interval]",
    'plain ns [quickest, slowest process]',
    'error',
  );
  for (const major of narrowed('TRUTH_ONLY', [26, 20])) {
    for (const subject of chosen) {
      const groups = await settle(installNode(major), subject);
      for (const machine of narrowed('TRUTH_ONLY', ['idle', 'busy']))
        await besideBusyProcesses(machine === 'busy' ? 2 : 0, (busy) =>
          compare(major, subject, groups, busy),
        );
      for (const plain of groups.flat()) plain.stop();
    }
  }
}
