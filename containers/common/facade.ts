// A container is a thin object around a store. Other libraries compare, copy and freeze an object's own properties.
// The store's shape depends on its history, so it is private, and the one property shows the contents in its place.
import { contentsOf, contentsName, snapshot, sourceOf, type Contents } from './contents.js';
import { setTag, tagUnlessUnset } from './other-libraries.js';

export { snapshot };
export const fromSnapshot: unique symbol = Symbol();
export const tag: unique symbol = Symbol();
const storeBehind: unique symbol = Symbol();

export abstract class Facade<S> {
  #store: S;

  protected constructor(store: S) {
    this.#store = store;
    (this as Shown)[contentsName] = contentsOf(this);
  }

  /** A value that is deeply equal to another container's exactly when their contents are. */
  abstract [snapshot](): unknown;
  /** A container with this one's policies, and the contents that a snapshot shows. */
  protected abstract [fromSnapshot](contents: never): this;

  get [Symbol.toStringTag](): string {
    return tagUnlessUnset(this, this[tag]);
  }

  set [Symbol.toStringTag](value: string | undefined) {
    setTag(this, value);
  }

  protected get [tag](): string {
    return this.constructor.name;
  }

  /** Some stores are replaced as they change, so read this afresh after each change. */
  protected get store(): S {
    if (#store in this) return this.#store;
    return this[storeBehind];
  }

  protected set store(store: S) {
    (#store in this ? this : containerBehind<S>(this)).#store = store;
  }

  /**
   * With this call in `store` itself, V8 no longer inlines that, and a queue among other containers takes 1.4 times
   * as long.
   */
  private get [storeBehind](): S {
    return containerBehind<S>(this).#store;
  }

  /** A container of this class. It skips the constructors, whose parameters a subclass may have changed. */
  protected withStore(store: S): this {
    return Reflect.construct(Facade, [store], this.constructor) as this;
  }
}

type Shown = Partial<Record<typeof contentsName, Contents>>;

const containers = new WeakMap<object, object>();
const seenThrough = Symbol();

/** For an object that has a container's methods and no store: a proxy of one, or a deep copy. */
function containerBehind<S>(double: object): Facade<S> {
  let container = containers.get(double);
  if (container === undefined) containers.set(double, (container = identify(double)));
  return container as Facade<S>;
}

function identify(double: Shown): object {
  const contents = double[contentsName];
  const source = sourceOf(contents) as Facade<unknown> | undefined;
  if (contents !== undefined && source !== undefined) {
    if ('value' in Object.getOwnPropertyDescriptor(contents, 'entries')!) {
      const copy = source[fromSnapshot](contents.entries as never);
      Reflect.set(double, contentsName, (copy as Shown)[contentsName]);
      return copy;
    }
    // A proxy shows a property that its target gains, and a shallow copy does not.
    Reflect.defineProperty(source, seenThrough, {});
    if (seenThrough in double || !Object.isExtensible(double)) return source;
  }
  throw new TypeError(
    `This ${double.constructor.name} was copied field by field, which leaves out its contents. Copy it with its clone().`,
  );
}
