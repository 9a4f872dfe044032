export class InjectedFault extends Error {}

let countdown = Infinity;

/** A point where a callback or an allocation may fail. */
export function mayFail() {
  if (countdown-- === 0) throw new InjectedFault();
}

export const fallible =
  (callback) =>
  (...args) => {
    mayFail();
    return callback(...args);
  };

export const tally = { faults: 0 };

/** Runs `action` with its `failAt`th fallible call failing. Gives `{ failed }` or `{ result }`. */
export function attempt(failAt, action) {
  countdown = failAt ?? Infinity;
  try {
    const result = action();
    if (countdown < 0) throw new Error('The container swallowed an error.');
    return { failed: false, result };
  } catch (error) {
    if (!(error instanceof InjectedFault)) throw error;
    tally.faults++;
    return { failed: true };
  } finally {
    countdown = Infinity;
  }
}
