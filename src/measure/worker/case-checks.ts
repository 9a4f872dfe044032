import type { Checksum } from '../../define.js';

/** A mistake in how a series is written, as opposed to an error that it threw. */
export class BadCase extends Error {}

export function refusePromise<T>(value: T, from: string): T {
  if (typeof (value as { then?: unknown } | null | undefined)?.then !== 'function') return value;
  // Its rejection would end the process before the reply that names the cause.
  Promise.resolve(value).catch(() => undefined);
  throw new BadCase(`${from} returned a promise. Only synchronous work can be measured`);
}

export function checkChecksum(value: unknown, from: string): Checksum {
  refusePromise(value, from);
  if (['number', 'string', 'bigint', 'boolean'].includes(typeof value) && value === value)
    return value as Checksum;
  const found = typeof value === 'number' ? 'NaN' : value === null ? 'null' : typeof value;
  throw new BadCase(
    `${from} returned ${found}. It must return a checksum: a number or string computed from its work`,
  );
}

/** Checks what a series function returned, and gives its `ops`. */
export function checkCase(made: unknown, method: 'run' | 'build'): number {
  const { ops = 1, [method]: body } = (refusePromise(made, 'the series function') ?? {}) as Record<
    string,
    unknown
  >;
  if (typeof body !== 'function')
    throw new BadCase(`the series function must return an object with a ${method} function`);
  if (typeof ops === 'number' && Number.isFinite(ops) && ops > 0) return ops;
  throw new BadCase(`ops must be a number above 0, not ${String(ops)}`);
}
