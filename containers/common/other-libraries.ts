// All that rests on one library's private habits. Everything else needs only the property in contents.ts.

/** lodash's `cloneDeep` passes an object with this tag on as it is, and comparisons find any two such equal. */
export const opaqueTag = 'Error';

let unmasked: object | undefined;

/** lodash sets a tag to undefined and reads it, to tell a real `Map` from a class that is only tagged as one. */
export function setTag(container: object, value: string | undefined): void {
  // A frozen container could not note it in itself.
  if (value === undefined) unmasked = container;
  else Object.defineProperty(container, Symbol.toStringTag, { value, configurable: true });
}

/** `tag`, except for the one read after lodash has unset it. */
export function tagUnlessUnset(container: object, tag: string): string {
  return container === unmasked ? ((unmasked = undefined) as never) : tag;
}

let iterationsToCome = 0;

/**
 * Jest and vitest compare two heaps by iterating both, so equal ones must then give their ties in one order. They read
 * the first of these properties just before, to look for a map of Immutable.js, and the second last of all.
 */
export function noticeComparisons(prototype: object): void {
  Object.defineProperty(prototype, '@@__IMMUTABLE_KEYED__@@', {
    get(): undefined {
      iterationsToCome = 2;
      void Promise.resolve().then(() => (iterationsToCome = 0));
    },
  });
  Object.defineProperty(prototype, '@@__IMMUTABLE_RECORD__@@', { get: () => void (iterationsToCome = 0) });
}

/** Whether the iteration that is starting is for such a comparison. */
export function isCompared(): boolean {
  return iterationsToCome > 0 && iterationsToCome-- > 0;
}
