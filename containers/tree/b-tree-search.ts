import { compareWith, type Comparator } from '../common/order.js';
import type { BTreeNode } from './b-tree-node.js';

// Each search gives the key's index in the node, or the complement (~) of the index where it belongs.

/** The number of marks below `mark`. It halves without a branch on the data, since each would be a coin toss. */
function marksBelow(marks: readonly number[], count: number, mark: number): number {
  let low = 0;
  for (let span = count; span > 0;) {
    const half = (span + 1) >> 1;
    low = (low + (half & -+(marks[(low + half - 1) | 0]! < mark))) | 0;
    span = (span - half) | 0;
  }
  return low;
}

export function searchNumber<K, V>({ marks, count }: BTreeNode<K, V>, key: number): number {
  const index = marksBelow(marks, count, key);
  return index < count && marks[index] === key ? index : ~index;
}

/** For strings and bigints. It reads keys only among those that share the key's mark, which is a whole number. */
export function searchMarked<K, V>(node: BTreeNode<K, V>, key: K, mark: number): number {
  const { marks, count, items, stride } = node;
  let low = 0;
  let end = count;
  if (marks[0] !== marks[count - 1] || marks[0] !== mark) {
    low = marksBelow(marks, count, mark);
    if (low === count || marks[low] !== mark) return ~low;
    if (items[low * stride] === key) return low;
    end = marksBelow(marks, count, mark + 1);
  }
  for (let high = end; low < high;) {
    const middle = (low + high) >> 1;
    if ((items[middle * stride] as K) < key) low = middle + 1;
    else high = middle;
  }
  return low < end && items[low * stride] === key ? low : ~low;
}

export function searchCompared<K, V>(
  node: BTreeNode<K, V>,
  key: K,
  compare: Comparator<K> | undefined,
): number {
  const { items, stride } = node;
  let low = 0;
  for (let high = node.count; low < high;) {
    const middle = (low + high) >> 1;
    const order = compareWith(compare, key, items[middle * stride] as K);
    if (order === 0) return middle;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return ~low;
}
