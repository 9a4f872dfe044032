import type { Walk } from './store.js';

export const enum Yield {
  Keys,
  Values,
  Entries,
  KeyTwice,
}

class WalkIterator<K, V> {
  private done = false;

  constructor(
    private readonly walk: Walk<K, V>,
    private readonly yields: Yield,
  ) {}

  // One result literal, so that the optimiser can drop it in a for…of loop.
  next(): { value: unknown; done: boolean } {
    const { walk, yields } = this;
    let value: unknown;
    if (this.done || !walk.advance()) this.done = true;
    else if (yields === Yield.Keys) value = walk.key;
    else if (yields === Yield.Values) value = walk.value;
    else value = [walk.key, yields === Yield.Entries ? walk.value : walk.key];
    return { value, done: this.done };
  }
}

// Inherits [Symbol.iterator], and the iterator helpers where the runtime has them.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
Object.setPrototypeOf(WalkIterator.prototype, iteratorPrototype);

/** `T` is the type that `yields` selects. */
export function iterate<T>(walk: Walk<unknown, unknown>, yields: Yield): MapIterator<T> {
  return new WalkIterator(walk, yields) as unknown as MapIterator<T>;
}
