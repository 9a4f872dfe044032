import { RbTreeMap } from 'pbds-bench/containers';

// Intervals are ordered by their starts, and each node knows the latest end below it.
// A map has each key once, so equal intervals share a list.
const meetings = new RbTreeMap([], {
  compare: (a, b) => a.start - b.start || a.end - b.end,
  nodeUpdate: { measure: (interval) => interval.end, combine: Math.max },
});

const book = (start, end, name) => meetings.getOrInsert({ start, end }, []).push(name);
book(9, 10, 'stand-up');
book(10, 13, 'review');
book(12, 13, 'lunch');
book(12, 13, 'a call');
book(15, 17, 'planning');

/** Recursion is safe here: a red-black tree's depth is logarithmic. */
function* overlapping(node, start, end) {
  if (node === undefined || node.metadata <= start) return;
  yield* overlapping(node.left, start, end);
  if (node.key.start >= end) return;
  if (node.key.end > start) yield* node.value;
  yield* overlapping(node.right, start, end);
}

const during = (start, end) => [...overlapping(meetings.root(), start, end)].join(', ') || 'nothing';
console.log(during(12, 14)); // review, lunch, a call
console.log(during(13, 15)); // nothing
