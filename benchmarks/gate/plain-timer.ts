// The independent timer: one long loop, and the CPU time that it took. It shares no timing code with src/.
// Arguments: module, test, series, size. Prints ns for each op.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Benchmark, TimedCase } from '../../src/define.js';
import { inputsFor } from '../../src/worker/inputs.js';
import { builtFile } from '../../src/system/package-info.js';

const [warmUpMs, timedMs] = [1200, 1800];
const [module = '', test = '', series = '', sizeText] = process.argv.slice(2);
const exported = ((await import(pathToFileURL(module).href)) as { default: Benchmark | Benchmark[] }).default;
const benchmark = [exported].flat().find(({ id }) => id === test)!;

function makeCase(): TimedCase {
  const text = {
    wordLines: readFileSync(builtFile('moby-dick.txt'), 'utf8').slice(0, 50_000),
    distinctWords: [],
  };
  const inputs = inputsFor(
    { module, test, series, unit: 'ns', seed: 1, sequenceLength: 65_536, ...text },
    Number(sizeText),
  );
  return benchmark.series[series]!(inputs) as TimedCase;
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function msPerCall(timed: TimedCase, forMs: number): number {
  const start = cpuMs();
  let calls = 0;
  for (; cpuMs() - start < forMs; calls += 200) for (let call = 0; call < 200; call++) timed.run(undefined);
  return (cpuMs() - start) / calls;
}

// A function that has only ever had one closure is compiled against that closure's values, which is not the usual case.
makeCase().run(undefined);
const timed = makeCase();
msPerCall(timed, warmUpMs);
console.log(String((1e6 * msPerCall(timed, timedMs)) / (timed.ops ?? 1)));
