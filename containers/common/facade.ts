// A container is a thin object around a store. Assertion libraries compare own enumerable properties, so the
// store, whose shape depends on its history, is hidden from them, and the contents are shown in its place.

export interface Facade {
  /** A value that is deeply equal to another container's exactly when their contents are. */
  [snapshot](): unknown;
}

export const snapshot: unique symbol = Symbol('snapshot');

// One getter for all, so that containers keep sharing their hidden classes.
const contents: PropertyDescriptor = {
  get(this: Facade) {
    return this[snapshot]();
  },
  enumerable: true,
  configurable: true,
};

/** Gives `container` its `store` property. The other name is a string, since loose comparisons skip symbols. */
export function holdStore(container: Facade, store: object): void {
  Object.defineProperty(container, 'store', { value: store, writable: true, configurable: true });
  Object.defineProperty(container, '[[Entries]]', contents);
}
