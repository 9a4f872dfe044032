// The least that a table of one policy can be: int keys that are their own hashes, a fixed capacity, no deletes and
// no checks. They show what the library's generality costs. Each `get` is written out, so that it holds no other policy.

export interface PlainTable {
  get(key: number): number | undefined;
}

interface Link {
  key: number;
  value: number;
  next: Link | undefined;
}

type Range = 'mask' | 'mod';

function homeOf(key: number, capacity: number, range: Range): number {
  return range === 'mask' ? key & (capacity - 1) : (key & 0x7fffffff) % capacity;
}

class MaskedChains implements PlainTable {
  constructor(
    private readonly buckets: (Link | undefined)[],
    private readonly mask: number,
  ) {}

  get(key: number): number | undefined {
    let link = this.buckets[key & this.mask];
    while (link !== undefined && link.key !== key) link = link.next;
    return link?.value;
  }
}

class ModChains implements PlainTable {
  constructor(
    private readonly buckets: (Link | undefined)[],
    private readonly capacity: number,
  ) {}

  get(key: number): number | undefined {
    let link = this.buckets[(key & 0x7fffffff) % this.capacity];
    while (link !== undefined && link.key !== key) link = link.next;
    return link?.value;
  }
}

/** Linked nodes. Each key maps to its index. */
export function plainChaining(keys: readonly number[], capacity: number, range: Range): PlainTable {
  const buckets = Array.from({ length: capacity }, (): Link | undefined => undefined);
  keys.forEach((key, value) => {
    const home = homeOf(key, capacity, range);
    buckets[home] = { key, value, next: buckets[home] };
  });
  return range === 'mask' ? new MaskedChains(buckets, capacity - 1) : new ModChains(buckets, capacity);
}

class MaskedSlots implements PlainTable {
  constructor(
    private readonly cells: Int32Array,
    private readonly mask: number,
  ) {}

  get(key: number): number | undefined {
    const { cells, mask } = this;
    for (let slot = key & mask; ; slot = (slot + 1) & mask) {
      const found = cells[slot << 1];
      if (found === key) return cells[(slot << 1) | 1];
      if (found === 0) return undefined;
    }
  }
}

class ModSlots implements PlainTable {
  constructor(
    private readonly cells: Int32Array,
    private readonly capacity: number,
  ) {}

  get(key: number): number | undefined {
    const { cells, capacity } = this;
    for (let slot = (key & 0x7fffffff) % capacity; ; slot = slot + 1 === capacity ? 0 : slot + 1) {
      const found = cells[slot << 1];
      if (found === key) return cells[(slot << 1) | 1];
      if (found === 0) return undefined;
    }
  }
}

/** Linear probing, with keys and values side by side. A key of 0 marks an empty slot. */
export function plainProbing(keys: readonly number[], capacity: number, range: Range): PlainTable {
  const cells = new Int32Array(2 * capacity);
  keys.forEach((key, value) => {
    let slot = homeOf(key, capacity, range);
    while (cells[2 * slot] !== 0) slot = (slot + 1) % capacity;
    cells.set([key, value], 2 * slot);
  });
  return range === 'mask' ? new MaskedSlots(cells, capacity - 1) : new ModSlots(cells, capacity);
}
