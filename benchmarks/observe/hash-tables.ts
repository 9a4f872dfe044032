// What a load limit trades, and the two jobs for which the manual advises probing.
import { ordersOf } from '../../src/define.js';
import { findChecksum, findEach } from '../find-workload.js';
import { series as s } from '../legend/documented.js';
import { fill, type MapShape, type SetShape } from '../shapes.js';
import { observeTest } from './observe-test.js';
import { hashMaps, loadLines, more } from './series.js';

const overLoads = {
  // Spread evenly over one doubling, in which a table goes from half its limit to all of it.
  sizes: [4400, 5200, 6200, 7400],
  series: loadLines.flatMap(({ points }) => points.map(({ series }) => series)),
};
const streamSizes = [500, 2000, 8000, 32_000];

export default [
  observeTest<MapShape>('load_time', {
    title: 'Load limits: time',
    description: `Fills a map with n uniform ints, and finds each. ${findChecksum}`,
    per: 'find',
    ...overLoads,
    takes: { kinds: ['map'], intKeys: true },
    workload: (create, inputs) => findEach(create, inputs.ints, inputs),
  }),
  observeTest<MapShape>('load_bytes', {
    title: 'Load limits: memory',
    description: 'Maps n uniform ints to small ints. The checksum is the size.',
    unit: 'bytes',
    per: 'entry',
    ...overLoads,
    takes: { kinds: ['map'], intKeys: true },
    workload: (create, { ints }) => ({
      ops: ints.length,
      build: () => fill(create(), ints),
      checksum: (map: MapShape) => map.size,
    }),
  }),
  observeTest<MapShape>('count', {
    title: 'Hash tables: count ints',
    description:
      'Counts a stream of n uniform ints, in which each comes four times. The checksum is the sum of the counts as they rise.',
    per: 'int',
    sizes: streamSizes,
    series: [...hashMaps, s.ccMaskHalf, s.gpMask],
    takes: { kinds: ['map'], intKeys: true },
    workload(create, inputs) {
      const [{ ints, size }, nextOrder] = [inputs, ordersOf(inputs)];
      return {
        ops: size,
        run() {
          const [counts, order] = [create(), nextOrder()];
          let sum = 0;
          for (let i = 0; i < size; i++) {
            const key = ints[order[i]! >> 2]!;
            const count = (counts.get(key) ?? 0) + 1;
            counts.set(key, count);
            sum += count;
          }
          return sum;
        },
      };
    },
  }),
  observeTest<SetShape>('dedupe', {
    title: 'Hash tables: remove duplicates',
    description:
      'Adds a stream of n uniform ints, in which each comes four times, to a set. The checksum is its size.',
    per: 'int',
    sizes: streamSizes,
    series: ['n_hash_set', 'cc_hash_set', 'gp_hash_set', more.ccMaskHalfSet, s.gpMaskSet],
    takes: { kinds: ['set'], intKeys: true },
    workload(create, inputs) {
      const [{ ints, size }, nextOrder] = [inputs, ordersOf(inputs)];
      return {
        ops: size,
        run() {
          const [seen, order] = [create(), nextOrder()];
          for (let i = 0; i < size; i++) seen.add(ints[order[i]! >> 2]!);
          return seen.size;
        },
      };
    },
  }),
];
