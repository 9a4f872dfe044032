// A fixed mix of arithmetic, lookups, string comparison and allocation, timed among the series of every test.
// `compare` takes its time as the machine's speed. Changing it would make stored results incomparable.
import { defineBenchmark } from '../define.js';
import { seededInts } from '../system/random.js';

export default defineBenchmark({
  id: 'control',
  series: {
    control: () => {
      const keys = Array.from({ length: 1024 }, seededInts(1));
      const names = keys.map((key) => key.toString(36));
      const indexByKey = new Map(keys.map((key, index) => [key, index]));
      const ring = keys.map((key) => ({ key }));
      const run = (): number => {
        let checksum = 0;
        for (const key of keys) {
          const index = indexByKey.get(key)!;
          ring[index] = { key };
          if (names[index]! < names[key & 1023]!) checksum ^= index;
          checksum = (Math.imul(checksum, 31) + ring[(key >>> 10) & 1023]!.key) | 0;
        }
        return checksum;
      };
      return { ops: keys.length, run };
    },
  },
});
