// A worker's stdout is discarded. A suite may print as it likes, but not inside the timed work.
import { BadCase } from './case-checks.js';

let prints = 0;

export function silenceStdout(): void {
  process.stdout.write = (...args: unknown[]) => {
    prints++;
    const done = args.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}

export function forgetPrinting(): void {
  prints = 0;
}

export function refusePrinting(): void {
  if (prints > 0) throw new BadCase('it printed to stdout, which would be timed too. Remove the output');
}
