// A runtime's ratios as twins, against those that it gives when it runs the CLI, and in plain processes with no flags.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from '../../src/index.js';
import { pairedRatio } from '../../src/stats/series.js';
import { cli, installBunAndDeno, installNode, printHead, printRow, scratch, writeScratch } from './trial.js';
import { studyWorkload } from './truth/install.js';
import { PlainProcess } from './truth/plain-processes.js';
import { studySubjects } from './truth/workloads.js';

const size = 2000;

/** The first series' time over the second's. */
async function plainRatio(runtime: string[], test: string, file: string, names: string[]): Promise<number> {
  const settling = names.map((name) => {
    writeScratch(`${name}.mjs`, studyWorkload(test, file, name, size).source);
    return new PlainProcess(runtime, join(scratch, `${name}.mjs`), 3).settled();
  });
  const [processes, totals] = [await Promise.all(settling), [0, 0]];
  for (let turn = 0; turn < 100; turn++) totals[turn % 2]! += await processes[turn % 2]!.turn();
  for (const plain of processes) plain.stop();
  return totals[0]! / totals[1]!;
}

export async function checkRuntimes(): Promise<void> {
  const { bun, deno } = installBunAndDeno();
  const commands: Record<string, [string, ...string[]]> = {
    node24: [installNode(24)],
    bun: [bun],
    deno: [deno, 'run', '--allow-all'],
  };
  printHead('runtime', 'ratio', 'as twins', 'running the CLI', 'difference', 'plain processes', 'difference');
  for (const subject of studySubjects) {
    const [test, file, baseline, series] = subject as [string, string, string, string];
    const measure = (flags: string[], runner?: Parameters<typeof cli>[2]): TestResult => {
      const selection = [test, '--series', `${baseline},${series}`, '--sizes', String(size), '--rounds', '7'];
      cli('.', ['run', ...selection, '--out', 'runtimes', ...flags], runner);
      return JSON.parse(readFileSync(join(scratch, 'runtimes', `${test}.json`), 'utf8')) as TestResult;
    };
    const ratioIn = (result: TestResult, prefix: string): number => {
      const [a, b] = [series, baseline].map(
        (name) => result.series.find((one) => one.name === prefix + name)!.points,
      );
      return pairedRatio(a!, b!)!.value;
    };
    const together = measure(
      Object.entries(commands).flatMap(([name, [path]]) => ['--runtime', `${name}=${path}`]),
    );
    for (const [name, [node, ...nodeArgs]] of Object.entries(commands)) {
      const twins = ratioIn(together, `${name}_`);
      const alone = ratioIn(measure([], { node, nodeArgs }), '');
      const plain = await plainRatio([node, ...nodeArgs], test, file, [series, baseline]);
      const against = (other: number): string[] => [
        other.toFixed(2),
        `${(100 * (twins / other - 1)).toFixed(0)}%`,
      ];
      printRow(name, `${test} ${series}`, twins.toFixed(2), ...against(alone), ...against(plain));
    }
  }
}
