// Times from plain, long-running processes: the truth that `run` is held to.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { builtFile } from '../../src/system/package-info.js';

const [rounds, turnMs] = [2, 50];

/** A test, and some of its series. The first is what the others are divided by; none means all. */
export type Subject = [module: string, test: string, ...series: string[]];

export const studySubjects: Subject[] = [
  [builtFile('benchmarks/hash.js'), 'hash.int_find', 'n_hash_map_ncah', 'cc_hash_mask_exp_1div2_nsth_map'],
  [
    builtFile('benchmarks/hash.js'),
    'hash.int_subscript_insert',
    'n_hash_map_ncah',
    'gp_hash_mask_linp_exp_1div2_nsth_map',
  ],
  [builtFile('benchmarks/branch.js'), 'branch.text_insert', 'n_map', 'rb_tree_map'],
  [builtFile('benchmarks/priority-queue.js'), 'priority_queue.int_push', 'n_pq_vector', 'pairing_heap'],
];

/** This machine's speed drifts within seconds, so the processes are alive together, on one CPU, and all but one are paused. */
async function timeOnce(
  runtime: string[],
  [module, test, ...names]: Subject,
  size: number,
): Promise<number[]> {
  const timer = [
    '-c',
    String(availableParallelism() - 1),
    ...runtime,
    builtFile('benchmarks/gate/plain-timer.js'),
  ];
  const runs = names.map((name) =>
    promisify(execFile)('taskset', [...timer, module, test, name, String(size)]),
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
  return (await outputs).map(({ stdout }) => parseFloat(stdout));
}

/** Each series' ns for an op. `runtime` is the command that runs a script. */
export async function plainNs(runtime: string[], subject: Subject, size: number): Promise<number[]> {
  const times = subject.slice(2).map(() => 0);
  for (let round = 0; round < rounds; round++)
    (await timeOnce(runtime, subject, size)).forEach((ns, index) => (times[index]! += ns / rounds));
  return times;
}
