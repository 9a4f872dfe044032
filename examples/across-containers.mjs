// npx pbds-bench run --suite examples/across-containers.mjs
import { acrossContainers } from 'pbds-bench/study';

export default {
  id: 'my.word_count',
  sizes: [1000, 10_000],
  series: acrossContainers(['n_hash_map_ncah', '??_hash_map', '{b,rb}_tree_map'], (make) => ({ words }) => ({
    ops: words.length,
    run() {
      const counts = make();
      for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
      return counts.size;
    },
  })),
};
