// `run`'s ratios against those of plain, long-running processes under the same flags.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { TestResult } from '../../src/index.js';
import { engineFlags } from '../../src/measure/engine-flags.js';
import { typicalValue } from '../../src/stats/estimate.js';
import { builtFile } from '../../src/system/package-info.js';
import { cli, installNode, printHead, printRow, scratch } from './trial.js';

const [plainRounds, turnMs] = [2, 50];
const workloads = builtFile('benchmarks/gate/workloads.js');

/** A test, and some of its series. The first is what the others are divided by; none means all. */
type Subject = [module: string, test: string, ...series: string[]];

const studySubjects: Subject[] = [
  ['hash.js', 'hash.int_find', 'n_hash_map_ncah', 'cc_hash_mask_exp_1div2_nsth_map'],
  ['hash.js', 'hash.int_subscript_insert', 'n_hash_map_ncah', 'gp_hash_mask_linp_exp_1div2_nsth_map'],
  ['branch.js', 'branch.text_insert', 'n_map', 'rb_tree_map'],
  ['priority-queue.js', 'priority_queue.int_push', 'n_pq_vector', 'pairing_heap'],
];

/**
 * Each series' ns in a plain process. This machine's speed drifts within seconds, so the processes are alive
 * together, on one CPU, and all but one are paused at any time.
 */
async function plainNs(
  node: string,
  module: string,
  test: string,
  names: string[],
  size: number,
): Promise<number[]> {
  const timer = [
    node,
    ...engineFlags,
    '--max-old-space-size=2048',
    builtFile('benchmarks/gate/plain-timer.js'),
  ];
  const runs = names.map((name) =>
    promisify(execFile)('taskset', [
      '-c',
      String(availableParallelism() - 1),
      ...timer,
      module,
      test,
      name,
      String(size),
    ]),
  );
  const outputs = Promise.all(runs);
  const children = runs.map(({ child }) => child);
  for (const child of children) child.kill('SIGSTOP');
  while (children.some(({ exitCode, signalCode }) => exitCode === null && signalCode === null)) {
    for (const child of children) {
      if (child.kill('SIGCONT')) await setTimeout(turnMs);
      child.kill('SIGSTOP');
    }
    await setTimeout(0);
  }
  return (await outputs).map(({ stdout }) => Number(stdout));
}

async function compareTimers(major: number, node: string, subject: Subject): Promise<void> {
  const [module, test, ...chosen] = subject;
  const suite = module === workloads ? ['--suite', module] : [];
  const series = chosen.length > 0 ? ['--series', chosen.join()] : [];
  cli('.', ['run', test, ...suite, ...series, '--out', 'truth'], { node });
  const result = JSON.parse(readFileSync(join(scratch, 'truth', `${test}.json`), 'utf8')) as TestResult;
  // Pauses are shared among the sizes, and the smallest gets the largest share of those that typed arrays cause.
  for (const at of test === 'hash.int_subscript_insert' ? [-1, 0] : [-1])
    await compareAt(at, major, node, subject, result);
}

/** `at` is the index of a size. */
async function compareAt(
  at: number,
  major: number,
  node: string,
  [module, test, ...chosen]: Subject,
  result: TestResult,
): Promise<void> {
  const names = chosen.length > 0 ? chosen : result.series.map(({ name }) => name);
  const ours = names.map(
    (name) => typicalValue(result.series.find((entry) => entry.name === name)!.points.at(at)!.samples).value,
  );
  const plain = names.map(() => 0);
  for (let round = 0; round < plainRounds; round++) {
    const times = await plainNs(node, module, test, names, result.sizes.at(at)!);
    times.forEach((ns, index) => (plain[index]! += ns));
  }
  names.slice(1).forEach((name, index) => {
    const [measured, truth] = [ours, plain].map((times) => times[index + 1]! / times[0]!) as [number, number];
    const error = (100 * (measured / truth - 1)).toFixed(1);
    printRow(
      major,
      module === workloads ? name : `${test} ${name} at ${result.sizes.at(at)!}`,
      measured.toFixed(2),
      truth.toFixed(2),
      `${error}%`,
    );
  });
}

export async function checkTruth(): Promise<void> {
  // Tells the workloads how fast this machine is, so that their bursts come at the stated intervals.
  process.env.NS_PER_INT = String(
    (await plainNs(process.execPath, workloads, 'truth', ['plain'], 5000))[0]! / 5000,
  );
  printHead('Node', 'workload', "`run`'s ratio", 'plain processes', 'error');
  for (const major of [20, 26]) {
    const node = installNode(major);
    await compareTimers(major, node, [workloads, 'truth']);
    for (const [module, ...rest] of studySubjects)
      await compareTimers(major, node, [builtFile(`benchmarks/${module}`), ...rest]);
  }
}
