import { RbTreeMap } from 'pbds-bench/containers';

// Intervals are ordered by their starts, and each node knows the latest end below it.
const meetings = new RbTreeMap([], {
  compare: (a, b) => a.start - b.start || a.end - b.end,
  nodeUpdate: { measure: (interval) => interval.end, combine: Math.max },
});

meetings.set({ start: 9, end: 10 }, 'stand-up');
meetings.set({ start: 10, end: 13 }, 'review');
meetings.set({ start: 12, end: 13 }, 'lunch');
meetings.set({ start: 15, end: 17 }, 'planning');

/** Recursion is safe here: a red-black tree's depth is logarithmic. */
function* overlapping(node, start, end) {
  if (node === undefined || node.metadata <= start) return;
  yield* overlapping(node.left, start, end);
  if (node.key.start >= end) return;
  if (node.key.end > start) yield node.value;
  yield* overlapping(node.right, start, end);
}

const during = (start, end) => [...overlapping(meetings.root(), start, end)].join(', ') || 'nothing';
console.log(during(12, 14)); // review, lunch
console.log(during(13, 15)); // nothing
