import { PriorityQueue } from 'pbds-bench/containers';

const roads = { a: { b: 4, c: 1 }, b: { d: 1 }, c: { b: 2, d: 5 }, d: {} };

// A town is pushed again for each shorter way to it. On a road map, that is quicker than changing its priority.
const queue = new PriorityQueue([['a', 0]]);
const shortest = new Map([['a', 0]]);
const settled = [];

while (queue.size > 0) {
  const distance = queue.peekPriority();
  const town = queue.pop();
  if (distance > shortest.get(town)) continue;
  settled.push(`${town} ${distance}`);
  for (const [next, length] of Object.entries(roads[town])) {
    if (distance + length >= (shortest.get(next) ?? Infinity)) continue;
    shortest.set(next, distance + length);
    queue.push(next, distance + length);
  }
}

console.log(settled.join(', ')); // a 0, c 1, b 3, d 4
