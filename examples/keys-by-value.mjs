import { combineHashes, GpHashMap } from 'pbds-bench/containers';

const grid = new GpHashMap([], {
  hash: ({ x, y }) => combineHashes(x, y),
  equals: (a, b) => a.x === b.x && a.y === b.y,
});

grid.set({ x: 3, y: 4 }, 'well').set({ x: 3, y: 4 }, 'tower');
console.log(grid.get({ x: 3, y: 4 })); // tower
console.log(grid.has({ x: 3, y: 4 }), grid.size); // true 1
