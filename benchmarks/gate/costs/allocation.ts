// The bytes a call, against known amounts; what they cost to weigh; and the gate on them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from '../../../src/index.js';
import { median } from '../../../src/system/median.js';
import { builtFile } from '../../../src/system/package-info.js';
import { besideBusyProcesses } from '../busy-processes.js';
import { cli, installNode, printHead, printRow, scratch, writeScratch } from '../trial.js';
import { known } from './known-allocations.js';
import { countFailures, majors } from './two-versions.js';

export function checkAllocations(): void {
  const figures = majors.map((major) => {
    const suite = builtFile('benchmarks/gate/costs/known-allocations.js');
    cli('', ['run', '--suite', suite, '--rounds', '4', '--out', `known-${major}`], {
      node: installNode(major),
    });
    return (JSON.parse(readFileSync(join(scratch, `known-${major}/known.json`), 'utf8')) as TestResult)
      .series;
  });
  printHead('a call makes', 'bytes by its layout', ...majors.map((major) => `Node ${major}`));
  for (const [name, { bytes, wrapperBytes }] of Object.entries(known)) {
    printRow(
      name,
      wrapperBytes === undefined ? bytes : `${bytes}, and its object of about ${wrapperBytes}`,
      ...figures.map((series) =>
        median(series.find((one) => one.name === name)!.points[0]!.allocated!).toFixed(1),
      ),
    );
  }
}

/** Times a worker's two kinds of request from outside, by a script that the CLI loads first. */
export function checkWeighingTime(): void {
  writeScratch(
    'stopwatch.mjs',
    `import { WorkerProcess } from ${JSON.stringify(builtFile('src/measure/worker-process.js'))};
    const { call } = WorkerProcess.prototype, ms = { allocation: 0, rest: 0 };
    WorkerProcess.prototype.call = async function (method, request) {
      const start = performance.now();
      try { return await call.call(this, method, request); }
      finally { ms[method in ms ? method : 'rest'] += performance.now() - start; }
    };
    process.on('exit', () => console.log(ms.allocation / ms.rest));
    await import(${JSON.stringify(builtFile('src/cli/main.js'))});`,
  );
  printHead('command', "weighing, over the rest of the workers' time");
  for (const args of [['hash.int_subscript_insert'], ['branch.*', '--quick']]) {
    const { stdout } = cli('', ['run', ...args, '--out', 'weighing'], {
      main: join(scratch, 'stopwatch.mjs'),
    });
    printRow(`\`run ${args.join(' ')}\``, `${(100 * Number(stdout.trim().split('\n').at(-1))).toFixed(1)}%`);
  }
}

function records(count: number): Record<string, string> {
  return {
    'lib.mjs': `export const sink = [null];
      export function make() { for (let i = 0; i < ${count}; i++) sink[0] = { i, name: 'row' + i }; }`,
    'suite.mjs':
      "import { make } from './lib.mjs'; export default { id: 'records', series: { make: () => ({ run: make }) } };",
  };
}

/** The time's threshold is out of reach, so that only the bytes can fail. */
export function gateAllocation(): Promise<void> {
  const flags = ['--alloc-threshold', '2', '--threshold', '100'];
  return besideBusyProcesses(1, () =>
    countFailures([
      { label: 'the same code', base: records(100), current: records(100), trials: 40, flags },
      { label: '5% more bytes', base: records(100), current: records(105), trials: 20, flags },
    ]),
  );
}
