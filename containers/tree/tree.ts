import { checkFunction, checkOptionNames } from '../common/options.js';
import { compareByDefault, compareWith, type Comparator } from '../common/order.js';
import { isNegativeZero } from '../common/store.js';
import { checkNodeUpdate, type NodeUpdate } from '../ordered/node-update.js';
import { OrderedStore } from '../ordered/ordered-store.js';
import { abbreviateBigInt, abbreviateNumber, abbreviateString } from '../common/abbreviation.js';

export interface TreeOptions<K, V, M> {
  /** The default is the ascending order of numbers, strings, bigints, booleans or dates. */
  compare?: Comparator<K> | undefined;
  nodeUpdate?: NodeUpdate<K, V, M> | undefined;
}

/**
 * A read-only node, for walking a tree by its metadata. It is valid until the tree next changes, or for a splay tree,
 * until the tree is next used.
 */
export interface TreeNodeView<K, V, M> {
  readonly key: K;
  readonly value: V;
  /** The metadata of this node and everything below it. */
  readonly metadata: M;
  readonly left: TreeNodeView<K, V, M> | undefined;
  readonly right: TreeNodeView<K, V, M> | undefined;
}

export const enum KeyKind {
  Unabbreviated,
  Number,
  String,
  BigInt,
}

function kindOf(key: unknown): KeyKind {
  if (typeof key === 'number') return KeyKind.Number;
  if (typeof key === 'string') return KeyKind.String;
  return typeof key === 'bigint' ? KeyKind.BigInt : KeyKind.Unabbreviated;
}

const optionNames = ['compare', 'nodeUpdate'];

/** The metadata of a node, from its entry and its children's. */
export function metadataOf<K, V, M>(
  update: NodeUpdate<K, V, M>,
  {
    key,
    value,
    left,
    right,
  }: { key: K; value: V } & Partial<Record<'left' | 'right', { readonly metadata?: M } | undefined>>,
): M {
  let metadata = update.measure(key, value);
  if (left !== undefined) metadata = update.combine(left.metadata as M, metadata);
  return right === undefined ? metadata : update.combine(metadata, right.metadata as M);
}

/** An ordered store that works by comparing keys. */
export abstract class Tree<K, V, M> extends OrderedStore<K, V, M> {
  declare protected readonly ordering: Comparator<K> | undefined;
  /** The type of all stored keys, if they are abbreviated. Means nothing while the tree is empty. */
  protected keyKind = KeyKind.Unabbreviated;

  constructor(options: TreeOptions<K, V, M> | undefined) {
    if (options !== undefined) {
      checkOptionNames(options, optionNames);
      checkFunction('compare', options.compare);
      checkNodeUpdate(options.nodeUpdate);
    }
    super(options?.compare, options?.nodeUpdate);
  }

  /** Brings the metadata up to date, and gives the root. */
  abstract rootView(): TreeNodeView<K, V, M> | undefined;

  /** Replaces the contents by strictly ascending keys, in O(n). The size and the kind of key are set already. */
  protected abstract load(keys: readonly K[], values: readonly V[]): void;

  keyToStore(key: K): K {
    return isNegativeZero(key) && this.compareKeys(key, 0 as K) === 0 ? (0 as K) : key;
  }

  /** O(n) for ascending keys in an empty tree. */
  putAll(keys: readonly K[], values: readonly V[]): void {
    if (this.size === 0 && this.ascend(keys)) this.replaceContents(keys, values);
    else keys.forEach((key, index) => this.put(key, values[index] as V, true));
  }

  emptyCopy(): this {
    const sameClass = this.constructor as new (options: TreeOptions<K, V, M>) => this;
    const copy = new sameClass({ compare: this.ordering, nodeUpdate: this.nodeUpdate });
    copy.keyKind = this.keyKind;
    return copy;
  }

  protected ascend(keys: readonly K[]): boolean {
    return keys.every((key, index) => index === 0 || this.compareKeys(keys[index - 1] as K, key) < 0);
  }

  /** Needs strictly ascending keys. */
  protected replaceContents(keys: readonly K[], values: readonly V[]): void {
    if (keys.length === 0) return;
    const stored = keys.includes(0 as K) ? keys.map((key) => this.keyToStore(key)) : keys;
    this.abbreviate(keys[0] as K);
    this.size = keys.length;
    this.load(stored, values);
    this.version++;
  }

  protected swapContents(other: this): void {
    [this.keyKind, other.keyKind] = [other.keyKind, this.keyKind];
  }

  /** If so, no comparison throws once `abbreviate` has accepted the key. */
  protected get abbreviates(): boolean {
    return this.keyKind !== KeyKind.Unabbreviated;
  }

  /** Throws if `key` has no place in this tree's order. */
  protected abbreviate(key: K): number {
    if (typeof key === 'number') {
      if (this.keyKind === KeyKind.Number && key === key) return abbreviateNumber(key);
    } else if (typeof key === 'string' && this.keyKind === KeyKind.String) {
      return abbreviateString(key);
    } else if (typeof key === 'bigint' && this.keyKind === KeyKind.BigInt) {
      return abbreviateBigInt(key);
    }
    return this.keyKind === KeyKind.Unabbreviated && this.size > 0 ? 0 : this.admitKind(key);
  }

  protected compareKeys(a: K, b: K): number {
    return compareWith(this.ordering, a, b);
  }

  /** Compares a key that passed `abbreviate` with a stored key of the same abbreviation. */
  protected breakTie(key: K, stored: K): number {
    if (this.keyKind === KeyKind.Number) return key < stored ? -1 : key > stored ? 1 : 0;
    if (this.keyKind === KeyKind.String) return key === stored ? 0 : key < stored ? -1 : 1;
    return compareWith(this.ordering, key, stored);
  }

  /** An empty tree takes its kind from the first key; in any other, a key of another kind is an error. */
  private admitKind(key: K): number {
    if (this.size > 0) return compareByDefault(key, this.entryAt(0).key);
    this.compareKeys(key, key);
    this.keyKind = this.ordering === undefined ? kindOf(key) : KeyKind.Unabbreviated;
    return this.abbreviates ? this.abbreviate(key) : 0;
  }
}
