// The gate on two jobs that ran side by side, and now run one after the other.
import { countFailures } from './two-versions.js';

function inThreads(both: string): Record<string, string> {
  return {
    'job.mjs': `import { parentPort } from 'node:worker_threads';
      parentPort.on('message', (n) => { let x = 1; for (let i = 0; i < n; i++) x = Math.imul(x, 31) + i | 0; parentPort.postMessage(x); });`,
    'lib.mjs': `import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
      const pool = [0, 1].map(() => new Worker(new URL('job.mjs', import.meta.url)));
      const job = (index) => (pool[index].postMessage(3e6), once(pool[index], 'message'));
      export const both = async () => ${both};`,
    'suite.mjs':
      "import { both } from './lib.mjs'; export default { id: 'jobs', series: { both: () => ({ run: both }) } };",
  };
}

function inProcesses(both: string): Record<string, string> {
  return {
    ...inThreads(both),
    'lib.mjs': `import { once } from 'node:events'; import { spawn } from 'node:child_process';
      const job = () => once(spawn('sh', ['-c', 'i=0; while [ $i -lt 10000 ]; do i=$((i+1)); done']), 'exit');
      export const both = async () => ${both};`,
  };
}

export function gateParallelism(): void {
  const [together, inTurn] = ['Promise.all([job(0), job(1)])', '[await job(0), await job(1)]'];
  countFailures([
    { label: 'two threads, now in turn', base: inThreads(together), current: inThreads(inTurn), trials: 2 },
    {
      label: 'two child processes, now in turn',
      base: inProcesses(together),
      current: inProcesses(inTurn),
      trials: 2,
    },
    {
      label: 'two threads, the same code',
      base: inThreads(together),
      current: inThreads(together),
      trials: 2,
    },
  ]);
}
