import type { Checksum } from '../define.js';

/** A mistake in how a series is written, as opposed to an error that it threw. */
export class BadCase extends Error {}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

export function refusePromise<T>(value: T, complaint: string): T {
  if (!isThenable(value)) return value;
  // Its rejection would end the process before the reply that names the cause.
  Promise.resolve(value).catch(() => undefined);
  throw new BadCase(complaint);
}

export function isChecksum(value: unknown): value is Checksum {
  return ['number', 'string', 'bigint', 'boolean'].includes(typeof value) && value === value;
}
