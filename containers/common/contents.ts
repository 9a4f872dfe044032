// What other libraries find in a container's one property: `{ entries, origin }`. Defining the getter at once would make
// a small container 6 times as slow to make. A proxy defines it when someone first looks.
import { opaqueTag } from './other-libraries.js';

/** A string, since loose comparisons skip symbols. */
export const contentsName = '[[Entries]]';

export const snapshot: unique symbol = Symbol();

const source: unique symbol = Symbol();

export interface Contents {
  /** A fresh snapshot at each read. */
  readonly entries: unknown;
  readonly origin: { [source]?: () => object };
}

/** Leads a deep copy back to its container, whose policies it needs. */
class Origin {
  constructor(container: object) {
    Object.defineProperty(this, source, { value: () => container, configurable: true });
  }

  get [Symbol.toStringTag](): string {
    return opaqueTag;
  }
}

interface Snapshots {
  [snapshot](): unknown;
}

/** `structuredClone` names this class when it refuses the proxy. */
class ContainerContents {
  readonly #container: Snapshots;

  constructor(container: Snapshots) {
    this.#container = container;
  }

  static defined(target: ContainerContents): object {
    if (Object.hasOwn(target, 'origin')) return target;
    const get = (): unknown => target.#container[snapshot]();
    Object.defineProperty(target, 'entries', { get, enumerable: true, configurable: true });
    return Object.assign(target, { origin: new Origin(target.#container) });
  }
}

const handler: ProxyHandler<ContainerContents> = {};
for (const trap of ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor', 'preventExtensions'] as const)
  handler[trap] = (target: ContainerContents, name?: PropertyKey) =>
    Reflect[trap](ContainerContents.defined(target), name!) as never;

/** It takes 72 bytes on Node 26, and 64 on Node 20. */
export function contentsOf(container: Snapshots): Contents {
  return new Proxy(new ContainerContents(container), handler) as unknown as Contents;
}

/** The container that these contents, or those that they were copied from, belong to. */
export function sourceOf(contents: Partial<Contents> | undefined): object | undefined {
  const containerOf = contents?.origin?.[source];
  return containerOf?.();
}
