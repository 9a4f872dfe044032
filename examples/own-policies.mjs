import { CcHashSet, GpHashSet, ListUpdateSet } from 'pbds-bench/containers';

const keys = Array.from({ length: 100 }, (_, index) => 7 * index);

// Double hashing: each key has a step of its own. An odd step reaches every slot of a power of two.
const doubled = new GpHashSet(keys, {
  rangedProbe: (key, attempt, capacity) => (key + attempt * ((key >> 3) | 1)) % capacity,
});

// Steps of three slots, from a slot that the hash's high bits choose.
const stepped = new GpHashSet(keys, {
  probe: (attempt) => 3 * attempt,
  rangeHashing: (hash, capacity) => Math.floor((hash / 2 ** 32) * capacity),
});
console.log(doubled.has(70), stepped.has(71)); // true false

// Less spare memory than doubling leaves, in two ways.
const gentle = new GpHashSet(keys, { growFactor: 1.25 });
const hundreds = new GpHashSet(keys, { sizes: { larger: (n) => n + 100, smaller: (n) => n - 100 } });
console.log(gentle.capacity, hundreds.capacity); // 215 204

// No chain gets longer than three.
const short = new CcHashSet(keys, {
  trigger: { shouldGrow: (size, capacity, collisions) => collisions >= 3 },
});
console.log(short.stats().longestProbe <= 3); // true

// A key moves to the front when it is found for the second time.
const list = new ListUpdateSet(['a', 'b'], { policy: { shouldMove: (finds) => finds === 2 } });
console.log(list.has('a') && [...list][0], list.has('a') && [...list][0]); // b a
