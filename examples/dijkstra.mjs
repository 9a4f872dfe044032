import { PairingHeap } from 'pbds-bench/containers';

const roads = { a: { b: 4, c: 1 }, b: { d: 1 }, c: { b: 2, d: 5 }, d: {} };

const queue = new PairingHeap([], { compare: (x, y) => x.distance - y.distance, first: 'least' });
const handles = new Map([['a', queue.push({ town: 'a', distance: 0 })]]);
const settled = [];

while (queue.size > 0) {
  const { town, distance } = queue.pop();
  settled.push(`${town} ${distance}`);
  for (const [next, length] of Object.entries(roads[town])) {
    const route = { town: next, distance: distance + length };
    const handle = handles.get(next);
    if (handle === undefined) handles.set(next, queue.push(route));
    else if (queue.has(handle) && route.distance < handle.value.distance) queue.modify(handle, route);
  }
}

console.log(settled.join(', ')); // a 0, c 1, b 3, d 4
