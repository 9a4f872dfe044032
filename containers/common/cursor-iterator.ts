import type { Cursor } from './store.js';

export const enum Yield {
  Keys,
  Values,
  Entries,
  KeyTwice,
}

class CursorIterator<K, V> {
  private done = false;

  constructor(
    private readonly cursor: Cursor<K, V>,
    private readonly yields: Yield,
  ) {}

  // One result literal, so that the optimiser can drop it in a for…of loop.
  next(): { value: unknown; done: boolean } {
    const { cursor, yields } = this;
    let value: unknown;
    if (this.done || !cursor.advance()) this.done = true;
    else if (yields === Yield.Keys) value = cursor.key;
    else if (yields === Yield.Values) value = cursor.value;
    else value = [cursor.key, yields === Yield.Entries ? cursor.value : cursor.key];
    return { value, done: this.done };
  }
}

// Inherits [Symbol.iterator], and the iterator helpers where the runtime has them.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
Object.setPrototypeOf(CursorIterator.prototype, iteratorPrototype);

/** `T` is the type that `yields` selects. */
export function iterate<T>(cursor: Cursor<unknown, unknown>, yields: Yield): MapIterator<T> {
  return new CursorIterator(cursor, yields) as unknown as MapIterator<T>;
}
