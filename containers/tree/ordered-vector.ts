// Sorted arrays, searched by halving: the least memory and the quickest iteration of the trees, but O(n)
// for an insert, delete, split or join. As a tree, the root of each range is its middle.
import type { Entry, Walk } from '../common/store.js';
import { OrderedWalk } from '../ordered/ordered-walk.js';
import type { Span } from '../ordered/ordered-store.js';
import { metadataOf, Tree, type TreeNodeView } from './tree.js';

interface Columns<K, V> {
  abbreviations: number[];
  keys: K[];
  values: V[];
}

export class OrderedVector<K, V, M> extends Tree<K, V, M> {
  columns: Columns<K, V> = { abbreviations: [], keys: [], values: [] };
  /** By index. Any change moves the middles, so it drops all of it. */
  private metadata: M[] | undefined = undefined;
  /** From these columns. */
  private erased = 0;

  get(key: K): V | undefined {
    const index = this.search(key, this.abbreviate(key));
    return index < 0 ? undefined : this.columns.values[index];
  }

  has(key: K): boolean {
    return this.search(key, this.abbreviate(key)) >= 0;
  }

  put(given: K, value: V, overwrite: boolean): V {
    const key = this.keyToStore(given);
    const { abbreviations, keys, values } = this.columns;
    const abbreviation = this.abbreviate(key);
    const index = this.search(key, abbreviation);
    if (index >= 0 && !overwrite) return values[index] as V;
    this.metadata = undefined;
    if (index >= 0) return (values[index] = value);
    insertAt(abbreviations, ~index, abbreviation);
    insertAt(keys, ~index, key);
    insertAt(values, ~index, value);
    this.size++;
    this.version++;
    return value;
  }

  protected erase(key: K): boolean {
    const index = this.search(key, this.abbreviate(key));
    if (index >= 0) this.eraseAt(index);
    return index >= 0;
  }

  protected eraseAt(index: number): void {
    this.eraseRun(index, index + 1);
  }

  protected override eraseRun(start: number, end: number): void {
    const { abbreviations, keys, values } = this.columns;
    for (const column of [abbreviations, keys, values]) column.splice(start, end - start);
    this.metadata = undefined;
    this.size -= end - start;
    // An array keeps its room when it is spliced.
    if ((this.erased += end - start) > 3 * this.size) this.adopt(this.slice(0, this.size));
    this.version++;
  }

  /** Sorts the old and the new entries together. Of equal keys, the first stays, with the value of the last. */
  override putAll(newKeys: readonly K[], newValues: readonly V[]): void {
    const [allKeys, allValues] = [this.columns.keys.concat(newKeys), this.columns.values.concat(newValues)];
    const compareAt = (a: number, b: number): number => this.compareKeys(allKeys[a] as K, allKeys[b] as K);
    const order = [...allKeys.keys()].sort(compareAt);
    const [keys, values]: [K[], V[]] = [[], []];
    order.forEach((index, place) => {
      if (place === 0 || compareAt(order[place - 1]!, index) !== 0) keys.push(allKeys[index] as K);
      values[keys.length - 1] = allValues[index] as V;
    });
    this.replaceContents(keys, values);
  }

  /** O(n) for stored keys in their order, as `deleteIf` gives them. Any other key costs a search. */
  deleteAll(doomedKeys: readonly K[]): number {
    const { abbreviations, keys, values } = this.columns;
    const isDoomed = new Array<boolean>(this.size).fill(false);
    let next = 0;
    for (const key of doomedKeys) {
      while (next < this.size && keys[next] !== key) next++;
      const index = next < this.size ? next : this.search(key, this.abbreviate(key));
      if (index >= 0) isDoomed[index] = true;
    }
    // A run at a time, so that a walk's bookmark moves off all of it.
    for (let start = isDoomed.indexOf(true), end: number; start >= 0; start = isDoomed.indexOf(true, end)) {
      for (end = start; isDoomed[end];) end++;
      this.beforeRemoval(start, end);
    }
    const kept = <T>(column: T[]): T[] => column.filter((_, index) => !isDoomed[index]);
    this.adopt({ abbreviations: kept(abbreviations), keys: kept(keys), values: kept(values) });
    this.size = this.columns.keys.length;
    this.version++;
    return keys.length - this.size;
  }

  rank(key: K, inclusive: boolean): number {
    const index = this.search(key, this.abbreviate(key));
    return index < 0 ? ~index : index + (inclusive ? 1 : 0);
  }

  entryAt(index: number): Entry<K, V> {
    return { key: this.columns.keys[index] as K, value: this.columns.values[index] as V };
  }

  walk(span: Span<K> = {}): Walk<K, V> {
    return new IndexWalk(this, span);
  }

  copyInto(target: this): void {
    target.adopt(this.slice(0, this.size));
    target.size = this.size;
  }

  rootView(): TreeNodeView<K, V, M> | undefined {
    if (this.nodeUpdate !== undefined && this.metadata === undefined) {
      const metadata = new Array<M>(this.size);
      this.measureRange(0, this.size, metadata);
      this.metadata = metadata;
    }
    return this.viewOfRange(0, this.size);
  }

  protected dropContents(): void {
    this.adopt({ abbreviations: [], keys: [], values: [] });
  }

  protected load(keys: readonly K[], values: readonly V[]): void {
    this.adopt({
      abbreviations: keys.map((key) => this.abbreviate(key)),
      keys: keys.slice(),
      values: keys.map((_, index) => values[index] as V),
    });
  }

  protected moveTail(index: number, target: this): void {
    const [head, tail] = [this.slice(0, index), this.slice(index, this.size)];
    this.adopt(head);
    target.adopt(tail);
  }

  protected append({ columns }: this): void {
    const { abbreviations, keys, values } = this.columns;
    this.adopt({
      abbreviations: abbreviations.concat(columns.abbreviations),
      keys: keys.concat(columns.keys),
      values: values.concat(columns.values),
    });
  }

  protected override swapContents(other: this): void {
    super.swapContents(other);
    const { columns } = this;
    this.adopt(other.columns);
    other.adopt(columns);
  }

  /** The key's index, or the complement (~) of the index where it belongs. */
  private search(key: K, abbreviation: number): number {
    const { abbreviations, keys } = this.columns;
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      let isAbove = Number(abbreviation > abbreviations[middle]!);
      if (abbreviation === abbreviations[middle]) {
        const order = this.breakTie(key, keys[middle] as K);
        if (order === 0) return middle;
        isAbove = Number(order > 0);
      }
      // A branch would be mispredicted half of the time, and take 1.25 times as long.
      low += (middle + 1 - low) & -isAbove;
      high -= (high - middle) & (isAbove - 1);
    }
    return ~low;
  }

  private adopt(columns: Columns<K, V>): void {
    this.columns = columns;
    this.erased = 0;
    this.metadata = undefined;
  }

  private slice(start: number, end: number): Columns<K, V> {
    const { abbreviations, keys, values } = this.columns;
    return {
      abbreviations: abbreviations.slice(start, end),
      keys: keys.slice(start, end),
      values: values.slice(start, end),
    };
  }

  /** Recurses at most 31 deep, since each call halves the range. */
  private measureRange(start: number, end: number, all: M[]): { metadata: M } | undefined {
    if (start === end) return undefined;
    const middle = (start + end) >> 1;
    const { key, value } = this.entryAt(middle);
    const left = this.measureRange(start, middle, all);
    const right = this.measureRange(middle + 1, end, all);
    return { metadata: (all[middle] = metadataOf(this.nodeUpdate!, { key, value, left, right })) };
  }

  private viewOfRange(start: number, end: number): TreeNodeView<K, V, M> | undefined {
    if (start === end) return undefined;
    const middle = (start + end) >> 1;
    const viewOfRange = this.viewOfRange.bind(this);
    return {
      ...this.entryAt(middle),
      metadata: this.metadata?.[middle] as M,
      get left() {
        return viewOfRange(start, middle);
      },
      get right() {
        return viewOfRange(middle + 1, end);
      },
    };
  }
}

function insertAt<T>(column: T[], index: number, item: T): void {
  if (index === column.length) column.push(item);
  else column.splice(index, 0, item);
}

class IndexWalk<K, V> extends OrderedWalk<K, V, OrderedVector<K, V, unknown>> {
  private index = 0;

  protected seek(index: number): void {
    this.index = index;
  }

  protected step(): void {
    const { keys, values } = this.store.columns;
    this.key = keys[this.index] as K;
    this.value = values[this.index] as V;
    this.index += this.reverse ? -1 : 1;
  }
}
