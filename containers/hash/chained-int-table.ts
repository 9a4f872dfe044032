import { ChainedTable } from './chained-table.js';
import type { TableSpec } from './hash-store.js';
import { mostUsualCollisions, type HashTable } from './hash-table.js';
import { Code, fitsInCell, fitsInCode, isOccupied, Kind } from './slot-codes.js';

/** Chaining while every key is its own code, under a built-in hash. */
class ChainedIntTable<K, V> extends ChainedTable<K, V> {
  override find(key: K): number {
    return fitsInCode(key) ? this.search(key, key ^ Code.SignBit, this.homeOfInt(key | 0)) : -1;
  }

  override get(key: K): V | undefined {
    if (!fitsInCode(key)) return undefined;
    const link = this.linkTo(key ^ Code.SignBit, this.homeOfInt(key | 0));
    return link === 0 ? undefined : this.valueBy(link);
  }

  override has(key: K): boolean {
    return fitsInCode(key) && this.linkTo(key ^ Code.SignBit, this.homeOfInt(key | 0)) !== 0;
  }

  override put(key: K, value: V, overwrite: boolean): V {
    if (!fitsInCode(key) || (this.valueCells !== 0 && !fitsInCell(value)))
      return this.putOtherKind(key, value, overwrite);
    const code = key ^ Code.SignBit;
    const home = this.homeOfInt(key | 0);
    const { cells } = this;
    let link = cells[home]!;
    let collisions = 0;
    for (; link !== 0 && cells[(link + 1) | 0] !== code; collisions = (collisions + 1) | 0)
      link = cells[link]!;
    if (link === 0) {
      if (this.size >= this.roomFor || this.freeLink !== 0 || collisions > mostUsualCollisions)
        return this.insert(key, value);
      link = this.append(code, home);
    } else if (!overwrite) {
      return this.valueBy(link);
    }
    return this.setValueBy(link, value);
  }

  protected override search(_key: K, code: number, home: number): number {
    const link = this.linkTo(code, home);
    return link === 0 ? -1 : this.slotOf(link);
  }

  /** With the inherited one, filling a table takes 1.15 times as long. */
  protected override copyEntries(target: HashTable<K, V>): void {
    if (!(target instanceof ChainedIntTable)) {
      super.copyEntries(target);
      return;
    }
    const { cells } = this;
    const width = 2 + this.valueCells;
    for (let link = this.capacity, end = this.unusedLink; link < end; link += width) {
      const code = cells[link + 1]!;
      if (isOccupied(code))
        target.setValueBy(target.append(code, target.homeOfInt(code ^ Code.SignBit)), this.valueBy(link));
    }
  }

  /** The link to the slot that has `code`, or 0. */
  private linkTo(code: number, home: number): number {
    const { cells } = this;
    let link = cells[home]!;
    while (link !== 0 && cells[(link + 1) | 0] !== code) link = cells[link]!;
    return link;
  }

  private valueBy(link: number): V {
    if (this.valueCells !== 0) return this.cells[(link + 2) | 0] as V;
    return (this.boxesValues ? this.values[(link - this.capacity) >> 1] : undefined) as V;
  }

  private setValueBy(link: number, value: V): V {
    if (this.valueCells !== 0) this.cells[(link + 2) | 0] = value as number;
    else if (this.boxesValues) this.values[(link - this.capacity) >> 1] = value;
    return value;
  }
}

export function createChainedTable<K, V>(spec: TableSpec<K>): HashTable<K, V> {
  return spec.kind === Kind.Anything ? new ChainedTable(spec) : new ChainedIntTable(spec);
}
