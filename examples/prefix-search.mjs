import { PatTrieSet } from 'pbds-bench/containers';

const words = new PatTrieSet(['wharf', 'whaler', 'harpoon', 'whale', 'whaleboat']);
console.log([...words.prefixRange('whal')].join(', ')); // whale, whaleboat, whaler

// Another alphabet: arrays of bytes.
const accessTraits = { length: (bytes) => bytes.length, symbolAt: (bytes, index) => bytes[index] };
const routes = new PatTrieSet(
  [
    [10, 1, 0],
    [10, 1, 7],
    [10, 2, 0],
  ],
  { accessTraits },
);
console.log(`${[...routes.prefixRange([10, 1])].length} routes under 10.1`); // 2
