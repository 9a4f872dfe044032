import { checkedOrder, compareByDefault, compareWith, type Comparator } from '../common/order.js';
import type { BTreeNode } from './b-tree-node.js';

// Each search gives the key's index in the node, or the complement (~) of the index where it belongs.

/**
 * The number of abbreviations below `abbreviation`. A branch would be mispredicted half of the time, and take 1.5 times
 * as long.
 */
function countBelow(abbreviations: readonly number[], count: number, abbreviation: number): number {
  let low = 0;
  for (let span = count; span > 0;) {
    const half = (span + 1) >> 1;
    low = (low + (half & -+(abbreviations[(low + half - 1) | 0]! < abbreviation))) | 0;
    span = (span - half) | 0;
  }
  return low;
}

export function searchNumber<K, V>({ abbreviations, count }: BTreeNode<K, V>, key: number): number {
  const index = countBelow(abbreviations, count, key);
  return index < count && abbreviations[index] === key ? index : ~index;
}

/** For strings and bigints. It reads keys only among those that share the key's abbreviation, which is a whole number. */
export function searchAbbreviated<K, V>(node: BTreeNode<K, V>, key: K, abbreviation: number): number {
  const { abbreviations, count, items, stride } = node;
  let low = 0;
  let end = count;
  if (abbreviations[0] !== abbreviations[count - 1] || abbreviations[0] !== abbreviation) {
    low = countBelow(abbreviations, count, abbreviation);
    if (low === count || abbreviations[low] !== abbreviation) return ~low;
    if (items[low * stride] === key) return low;
    end = countBelow(abbreviations, count, abbreviation + 1);
  }
  for (let high = end; low < high;) {
    const middle = (low + high) >> 1;
    if ((items[middle * stride] as K) < key) low = middle + 1;
    else high = middle;
  }
  return low < end && items[low * stride] === key ? low : ~low;
}

/** Searches the entries from `start` up to `end`. */
export function searchCompared<K, V>(
  { items, stride }: BTreeNode<K, V>,
  key: K,
  compare: Comparator<K> | undefined,
  start: number,
  end: number,
): number {
  let low = start;
  for (let high = end; low < high;) {
    const middle = (low + high) >> 1;
    const stored = items[middle * stride] as K;
    const order =
      compare === undefined
        ? compareByDefault(key, stored)
        : checkedOrder(compare, key, stored, compare(key, stored));
    if (order === 0) return middle;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return ~low;
}

/** As `searchCompared`, but two comparisons do if the key lies beside the entry at `guess`. */
export function searchComparedFrom<K, V>(
  node: BTreeNode<K, V>,
  key: K,
  compare: Comparator<K> | undefined,
  guess: number,
): number {
  const { items, stride, count } = node;
  let low = 0;
  let high = count;
  for (let tries = 2, at = Math.min(guess, count - 1); tries > 0 && low < high; tries--) {
    const order = compareWith(compare, key, items[at * stride] as K);
    if (order === 0) return at;
    if (order > 0) low = ++at;
    else high = at--;
  }
  return low === high ? ~low : searchCompared(node, key, compare, low, high);
}
