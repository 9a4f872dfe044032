// The longest step, against stalls of known length and against a plain timer.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readResults } from '../../../src/results/read.js';
import { median } from '../../../src/system/median.js';
import { builtFile } from '../../../src/system/package-info.js';
import { besideBusyProcesses } from '../busy-processes.js';
import { cli, printHead, printRow, scratch, writeScratch } from '../trial.js';

/** A series' source, by its name, and its stall in ms. */
const stalls: Record<string, [source: string, ms: number]> = {
  'at one index, short': ['{ step: (_, index) => index === 700 && spin(0.05) }', 0.05],
  'at one index': ['{ step: (_, index) => index === 700 && spin(12) }', 12],
  'at another index in each pass': [
    '{ setup: () => ({ at: (next += 37) % 1000 }), step: ({ at }, index) => index === at && spin(3) }',
    3,
  ],
  'among garbage': [
    '{ setup: () => [], step: (all, index) => (all.push(new Array(200)), index === 700 && spin(2)) }',
    2,
  ],
  'async, between waits': ['{ async run() { await sleep(20); spin(5); await sleep(20); spin(2); } }', 5],
  'async, never yielding': ['{ async run() { for (let i = 0; i < 82; i++) await spin(1); } }', 82],
};

const steps = 50_000;
/** A container, the values that it holds at first, and one step on it. */
const containers: Record<string, [make: string, step: string]> = {
  'Map, set': ['new Map()', 'state.set(ints[index], index)'],
  'GpHashMap, set': ['new pbds.GpHashMap()', 'state.set(ints[index], index)'],
  'CcHashMap, set': ['new pbds.CcHashMap()', 'state.set(ints[index], index)'],
  'BinaryHeap, push': ['new pbds.BinaryHeap()', 'state.push(ints[index])'],
  'PairingHeap, pop': ['filled(new pbds.PairingHeap(), ints)', 'state.pop()'],
  'ThinHeap, pop': ['filled(new pbds.ThinHeap(), ints)', 'state.pop()'],
};

const preamble = `import * as pbds from ${JSON.stringify(pathToFileURL(builtFile('containers/index.js')).href)};
  const filled = (heap, ints) => (ints.forEach((int) => heap.push(int)), heap);`;

/** The longest step and that with pauses, in ms. */
function measured(size: number, series: Record<string, string>): [number, number][] {
  writeScratch(
    'stalls.mjs',
    `import { setTimeout as sleep } from 'node:timers/promises'; ${preamble}
    let next = 0;
    const cpuMs = ({ user, system } = process.cpuUsage()) => (user + system) / 1000;
    const spin = (ms) => { for (const end = cpuMs() + ms; cpuMs() < end; ); };
    export default { id: 'stalls', longest: true, checksums: false, sizes: [${size}], series: {
      ${Object.entries(series)
        .map(([name, source]) => `'${name}': ${source}`)
        .join()} } };`,
  );
  cli('', ['run', '--suite', 'stalls.mjs', '--out', 'stalls']);
  return readResults(join(scratch, 'stalls'))[0]!.series.map(({ points: [point] }) => [
    median(point!.samples) / 1e6,
    median(point!.withPauses!) / 1e6,
  ]);
}

/** In a process with no flags, after a second's warm-up: the greatest median of an index, and the greatest of all. */
function byPlainTimer([make, step]: [string, string]): [number, number] {
  writeScratch(
    'plain-steps.mjs',
    `${preamble}
    const ints = Array.from({ length: ${steps} }, () => (Math.random() * 2 ** 32) | 0);
    function pass() {
      const state = ${make}, times = new Float64Array(ints.length);
      for (let index = 0; index < ints.length; index++) {
        const start = process.hrtime();
        ${step};
        const [seconds, ns] = process.hrtime(start);
        times[index] = 1e3 * seconds + ns / 1e6;
      }
      return times;
    }
    for (const end = Date.now() + 1000; Date.now() < end; ) pass();
    const passes = Array.from({ length: 9 }, pass);
    const middle = (all) => all.sort((a, b) => a - b)[4], most = (all) => all.reduce((a, b) => Math.max(a, b));
    console.log(JSON.stringify([most(ints.map((_, index) => middle(passes.map((times) => times[index])))), most(passes.map(most))]));`,
  );
  const runs = Array.from(
    { length: 5 },
    () =>
      JSON.parse(
        execFileSync(process.execPath, [join(scratch, 'plain-steps.mjs')], { encoding: 'utf8' }),
      ) as number[],
  );
  return [median(runs.map(([own]) => own!)), median(runs.map(([, all]) => all!))];
}

function sourcesOf<T>(rows: Record<string, T>, sourceOf: (row: T) => string): Record<string, string> {
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, sourceOf(row)]));
}

function checkKnownStalls(machine: string): void {
  printHead(`stall, ${machine}`, 'its ms', 'measured', 'error');
  const found = measured(
    1000,
    sourcesOf(stalls, ([source]) => source),
  );
  Object.entries(stalls).forEach(([name, [, ms]], index) => {
    const [value] = found[index]!;
    printRow(name, ms, value.toPrecision(3), `${(100 * (value / ms - 1)).toFixed(1)}%`);
  });
}

export async function checkStalls(): Promise<void> {
  checkKnownStalls('idle');
  await besideBusyProcesses(availableParallelism(), () => checkKnownStalls('all CPUs busy'));
  printHead(
    `longest of ${steps} steps, in ms`,
    '`run`',
    'a plain timer',
    '`run`, with pauses',
    'a plain timer',
  );
  const longest = measured(
    steps,
    sourcesOf(
      containers,
      ([make, step]) => `({ ints }) => ({ setup: () => ${make}, step: (state, index) => ${step} })`,
    ),
  );
  Object.entries(containers).forEach(([name, container], index) => {
    const [ours, plain] = [longest[index]!, byPlainTimer(container)];
    printRow(name, ...[ours[0], plain[0], ours[1], plain[1]].map((ms) => ms.toPrecision(3)));
  });
}
