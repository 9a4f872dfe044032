// Stands in for fastbench, whose tasks are named functions that call back when they are done.
import type { WrappedCase } from '../open-case.js';
import type { Collector } from './collector.js';

type Work = (done: () => void) => void;
type Run = (done?: unknown) => void;

export function fastbench(collector: Collector): (works: Work[]) => Run {
  return (works) => {
    let isTaken = false;
    return (done) => {
      const tasks = works.map((work) => ({
        name: work.name,
        group: collector.groupOf(works, undefined),
        open: (): WrappedCase => ({ run: () => new Promise<void>((resolve) => work(resolve)), source: work }),
      }));
      // `run(run)` is how its users warm up, so a second run brings no new tasks.
      const hasArrived = collector.take(isTaken ? [] : tasks);
      isTaken = true;
      if (!hasArrived && typeof done === 'function') setImmediate(done as () => void);
    };
  };
}
