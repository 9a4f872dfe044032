import { checkCallback } from './options.js';

/** What the set operations need of their argument, as in ES2025. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** A set-like that has passed the standard's checks. Each of its properties was read once. */
export interface CheckedSet<T> {
  readonly size: number;
  has(key: T): boolean;
  /** Leaving a loop over this early closes the set-like's iterator. */
  keys(): Iterable<T>;
}

export function checkSetLike<T>(other: SetLike<unknown>): CheckedSet<T> {
  const given: unknown = Object(other) === other ? other.size : undefined;
  const size = typeof given === 'bigint' ? NaN : Math.trunc(Number(given));
  if (size !== size) {
    throw new TypeError(
      'A set operation needs a set, or an object with size, has and keys. Pass an array as new Set(array).',
    );
  }
  if (size < 0) throw new RangeError(`A set cannot have a size of ${size}.`);
  const has = methodOf(other, 'has');
  const keys = methodOf(other, 'keys');
  return {
    size,
    has: (key) => Boolean(has.call(other, key)),
    keys() {
      const iterator = keys.call(other) as Iterator<T>;
      const next = methodOf(iterator, 'next') as () => IteratorResult<T>;
      const steps: Iterator<T> = {
        next: () => next.call(iterator),
        return: () => iterator.return?.() ?? { done: true, value: undefined },
      };
      return { [Symbol.iterator]: () => steps };
    },
  };
}

function methodOf(target: object, name: string): (...args: unknown[]) => unknown {
  const method: unknown = Reflect.get(target, name);
  checkCallback(`A set-like's ${name}`, method);
  return method as (...args: unknown[]) => unknown;
}
