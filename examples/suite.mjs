// pbds-bench run --suite examples/suite.mjs
import { defineBenchmark } from 'pbds-bench';
import { BinaryHeap, GpHashSet } from 'pbds-bench/containers';

const sizes = [1000, 2000, 4000];
const distinctWords =
  (SetClass) =>
  ({ size, words }) => ({ ops: size, run: () => new SetClass(words).size });

export default [
  defineBenchmark({
    id: 'example.distinct',
    sizes,
    series: { Set: distinctWords(Set), GpHashSet: distinctWords(GpHashSet) },
  }),
  // Sorting uses its input up, so each run gets a fresh copy from setup.
  defineBenchmark({
    id: 'example.greatest',
    sizes,
    series: {
      sort: ({ ints }) => ({ setup: () => [...ints], run: (copy) => copy.sort((a, b) => b - a)[0] }),
      heap: ({ ints }) => ({ run: () => new BinaryHeap(ints).peek() }),
    },
  }),
  defineBenchmark({
    id: 'example.memory',
    unit: 'bytes',
    per: 'key',
    sizes,
    series: {
      Set: ({ size, ints }) => ({ ops: size, build: () => new Set(ints) }),
      GpHashSet: ({ size, ints }) => ({ ops: size, build: () => new GpHashSet(ints) }),
    },
  }),
];
