// A time by which some work must have ended, with all the processes that it started.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setMaxListeners } from 'node:events';

const scopes = new AsyncLocalStorage<AbortSignal>();

/** Returns a signal that aborts when the time of the enclosing `withinTime` is up. */
export function currentDeadline(): AbortSignal | undefined {
  return scopes.getStore();
}

/**
 * Returns the result of `work`, or, if that takes over `ms`, what `soFar` gives at that moment. The work's processes
 * are then ended and it can start no more, so it soon fails and cleans up. This function waits until it has.
 */
export async function withinTime<T>(ms: number, work: () => Promise<T>, soFar: () => T): Promise<T> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  let late: { result: T } | undefined;
  const timer = setTimeout(() => {
    late = { result: soFar() };
    controller.abort(new Error('its time was up'));
  }, ms);
  try {
    const result = await scopes.run(controller.signal, work);
    return late ? late.result : result;
  } catch (error) {
    if (late) return late.result;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
