// `run`'s verdicts on declared growth, for functions whose growth is known. Two run at once, each on its own CPU,
// so each has a busy process beside it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { growthChecksOf, type GrowthCheck } from '../../../src/results/growth.js';
import { readResults } from '../../../src/results/read.js';
import { builtFile } from '../../../src/system/package-info.js';
import { besideBusyProcesses } from '../busy-processes.js';
import { printHead, printRow, scratch, writeScratch } from '../trial.js';
import { installPackages } from '../truth/install.js';
import { packages, quadratic, truthful, type Known } from './known-growth.js';

const trials = 5;

async function runOn(cpu: number, seed: number): Promise<GrowthCheck & { failed: boolean; seconds: number }> {
  const [cwd, start] = [join(scratch, 'growth'), performance.now()];
  const run = ['run', '--suite', `${cpu}.js`, '--out', `out-${cpu}`, '--seed', String(seed)];
  const command = ['-c', String(cpu), process.execPath, builtFile('src/cli/main.js'), ...run];
  const [status] = (await once(spawn('taskset', command, { cwd, stdio: 'ignore' }), 'exit')) as [number];
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`The run on CPU ${cpu} ended with ${status}.`);
  return { ...growthChecksOf(readResults(join(cwd, `out-${cpu}`))[0]!)[0]!, failed: status === 1, seconds };
}

async function check(name: string, { declared, sizes, body }: Known, cpu: number): Promise<void> {
  writeScratch(
    `growth/${cpu}.js`,
    `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url), make = async ({ size, ints }) => { ${body} };
    export default { id: 'known', growth: '${declared}', sizes: [${sizes.join()}], series: { one: async (inputs) => ({ run: await make(inputs) }) } };`,
  );
  const outcomes = [];
  for (let seed = 1; seed <= trials; seed++) outcomes.push(await runOn(cpu, seed));
  const slopes = outcomes.map(({ found }) => found!.slope.value);
  printRow(
    name,
    declared,
    `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
    outcomes.filter(({ verdict }) => verdict === 'unsure').length,
    `${Math.min(...slopes).toFixed(2)} to ${Math.max(...slopes).toFixed(2)}`,
    Math.max(...outcomes.map(({ seconds }) => seconds)).toFixed(0),
  );
}

export async function checkGrowth(): Promise<void> {
  installPackages('growth', [{ packages, source: '' }]);
  printHead('function', 'declared', 'runs that failed', 'unsure', 'slope of a call', 'most seconds');
  const left = Object.entries({ ...quadratic, ...truthful });
  const work = async (cpu: number): Promise<void> => {
    for (let next = left.shift(); next; next = left.shift()) await check(...next, cpu);
  };
  const last = work(1);
  await work(0);
  await besideBusyProcesses(1, () => last);
}
