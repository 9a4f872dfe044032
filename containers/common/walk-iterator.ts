import type { Walk } from './store.js';

export const enum Yield {
  Keys,
  Values,
  Entries,
  KeyTwice,
}

class WalkIterator<K, V> {
  constructor(
    /** Dropped at the end, with all that it refers to. */
    private walk: Walk<K, V> | undefined,
    private readonly yields: Yield,
  ) {}

  // One result literal, so that the optimiser can drop it in a for…of loop.
  next(): { value: unknown; done: boolean } {
    const { walk, yields } = this;
    let value: unknown;
    if (!walk?.advance()) this.walk = undefined;
    else if (yields === Yield.Keys) value = walk.key;
    else if (yields === Yield.Values) value = walk.value;
    else value = [walk.key, yields === Yield.Entries ? walk.value : walk.key];
    return { value, done: this.walk === undefined };
  }
}

// Inherits [Symbol.iterator], and the iterator helpers where the runtime has them.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
Object.setPrototypeOf(WalkIterator.prototype, iteratorPrototype);

/** `T` is the type that `yields` selects. */
export function iterate<T>(walk: Walk<unknown, unknown>, yields: Yield): MapIterator<T> {
  return new WalkIterator(walk, yields) as unknown as MapIterator<T>;
}
