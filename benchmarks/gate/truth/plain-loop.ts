// The truth: one loop, and the wall clock. It imports nothing of src/, and is started with no flags.
// Arguments: a module that exports `work`, and the CPU seconds to settle for. Each byte of input then asks for a
// turn, which is answered with a line of the ms that one call took.
import { readSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const turnMs = 25;
const [module = '', settleSeconds] = process.argv.slice(2);
const { work } = (await import(pathToFileURL(module).href)) as { work: () => unknown };

export const kept = { result: work() };
const isAsync = kept.result instanceof Promise;

function loop(calls: number): void {
  for (let call = 0; call < calls; call++) kept.result = work();
}

async function msPerCall(calls: number): Promise<number> {
  const start = performance.now();
  if (isAsync) for (let call = 0; call < calls; call++) kept.result = await work();
  else loop(calls);
  return (performance.now() - start) / calls;
}

let [calls, leastMs] = [1, Infinity];
const start = process.cpuUsage();
while (process.cpuUsage(start).user < 1e6 * Number(settleSeconds)) {
  leastMs = Math.min(1.05 * leastMs, await msPerCall(calls));
  calls = Math.min(Math.ceil(turnMs / leastMs), 2 * calls);
}
writeSync(1, 'settled\n');
while (readSync(0, Buffer.alloc(1)) > 0) {
  // A process that never paused would have its data in the cache.
  await msPerCall(Math.ceil(calls / 3));
  writeSync(1, `${await msPerCall(calls)}\n`);
}
