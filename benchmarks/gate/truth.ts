// `run`'s ratios against those of plain, long-running processes under the same flags.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from '../../src/index.js';
import { engineFlags } from '../../src/measure/engine-flags.js';
import { typicalValue } from '../../src/stats/estimate.js';
import { builtFile } from '../../src/system/package-info.js';
import { plainNs, studySubjects, type Subject } from './plain-processes.js';
import { cli, installNode, printHead, printRow, scratch } from './trial.js';

const workloads = builtFile('benchmarks/gate/workloads.js');

const flags = [...engineFlags, '--max-old-space-size=2048'];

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
  const plain = await plainNs([node, ...flags], [module, test, ...names], result.sizes.at(at)!);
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
    (await plainNs([process.execPath, ...flags], [workloads, 'truth', 'plain'], 5000))[0]! / 5000,
  );
  printHead('Node', 'workload', "`run`'s ratio", 'plain processes', 'error');
  for (const major of [20, 26]) {
    const node = installNode(major);
    await compareTimers(major, node, [workloads, 'truth']);
    for (const subject of studySubjects) await compareTimers(major, node, subject);
  }
}
