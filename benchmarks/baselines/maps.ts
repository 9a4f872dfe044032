import type { Key, MapShape, MultimapShape, OrderedShape, SetShape } from '../shapes.js';
import { sdsl } from './sdsl.js';

export class NativeMap extends Map<Key, number> implements MapShape {
  getOrInsert(key: Key, value: number): number {
    const found = this.get(key);
    if (found !== undefined) return found;
    this.set(key, value);
    return value;
  }
}

export class SdslMap<V = number> {
  private readonly map = new (sdsl().OrderedMap)<Key, V>();

  get size(): number {
    return this.map.length;
  }

  get(key: Key): V | undefined {
    return this.map.getElementByKey(key);
  }

  set(key: Key, value: V): void {
    this.map.setElement(key, value);
  }

  getOrInsert(key: Key, value: V): V {
    const found = this.get(key);
    if (found === undefined) this.set(key, value);
    return found ?? value;
  }

  delete(key: Key): boolean {
    return this.map.eraseElementByKey(key);
  }
}

/** A tree without split, join or ranks, doing them as a user of one would have to. */
export class SdslSet implements SetShape, OrderedShape {
  private readonly keys = new (sdsl().OrderedSet)<Key>();

  get size(): number {
    return this.keys.length;
  }

  add(key: Key): void {
    this.keys.insert(key);
  }

  has(key: Key): boolean {
    return !this.keys.find(key).equals(this.keys.end());
  }

  delete(key: Key): boolean {
    return this.keys.eraseElementByKey(key);
  }

  split(key: Key): this {
    const greater = new SdslSet();
    for (let last = this.keys.back(); last !== undefined && last > key; last = this.keys.back()) {
      greater.add(last);
      this.delete(last);
    }
    return greater as this;
  }

  join(other: this): void {
    other.keys.forEach((key) => this.add(key));
    other.keys.clear();
  }

  orderOfKey(key: Key): number {
    const found = this.keys.find(key);
    let steps = 0;
    for (const at = this.keys.begin(); !at.equals(found); at.next()) steps++;
    return steps;
  }
}

/** A map of arrays that are searched in order, as a multimap searches the entries of one key. */
export class ArrayMultimap implements MultimapShape {
  constructor(private readonly arrays: Pick<SdslMap<number[]>, 'get' | 'set'>) {}

  insert(word: string, int: number): boolean {
    const ints = this.arrays.get(word);
    if (ints === undefined) this.arrays.set(word, [int]);
    else if (ints.includes(int)) return false;
    else ints.push(int);
    return true;
  }

  has(word: string, int: number): boolean {
    return this.arrays.get(word)?.includes(int) === true;
  }
}
