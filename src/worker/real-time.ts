// The clock and the event loop as they were before any suite loaded. A suite may replace the global ones with fakes.

export const now: () => number = performance.now.bind(performance);

const { setImmediate } = globalThis;
// eslint-disable-next-line @typescript-eslint/unbound-method -- It does not use `this`, and has to be put back as it was.
const { nextTick } = process;
let suitesNextTick = nextTick;

/** Resolves after one turn of the event loop. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Resolves once the microtask queue is empty. It must be called from a microtask, as any code after an `await` is. */
export function microtasksDone(): Promise<void> {
  return new Promise((resolve) => nextTick(resolve));
}

/**
 * Node delivers the parent's messages through `process.nextTick`, so a suite's fake is installed only while a request
 * runs.
 */
export async function withSuitesNextTick<T>(work: () => T | Promise<T>): Promise<T> {
  process.nextTick = suitesNextTick;
  try {
    return await work();
  } finally {
    suitesNextTick = Reflect.get(process, 'nextTick');
    process.nextTick = nextTick;
  }
}
