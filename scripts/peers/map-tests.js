import { RbTreeSet } from 'pbds-bench/containers';
import { hashMaps, treeMaps, tries } from './contenders.js';
import { absentKeys, keysOf, queriesFrom, seriesOf, shuffledKeys, sizesFor } from './keys.js';

function filled({ create, set }, keys) {
  const map = create();
  for (let i = 0; i < keys.length; i++) set(map, keys[i], i);
  return map;
}

function ask(map, question, queries) {
  return {
    ops: queries.length,
    run() {
      let sum = 0;
      for (let i = 0; i < queries.length; i++) sum = (sum + (question(map, queries[i]) ?? 1)) | 0;
      return sum;
    },
  };
}

export const operations = {
  find: (api, keys, seed) => ask(filled(api, keys), api.get, queriesFrom(keys, seed)),
  miss: (api, keys, seed) => ask(filled(api, keys), api.get, queriesFrom(absentKeys(keys), seed)),
  rank: (api, keys, seed) => ask(filled(api, keys), api.rank, queriesFrom(keys, seed)),
  insert: (api, keys) => ({ ops: keys.length, run: () => api.size(filled(api, keys)) }),
  delete(api, keys, seed) {
    const doomed = shuffledKeys([...new Set(keys)], seed);
    return {
      ops: doomed.length,
      setup: () => filled(api, keys),
      run(map) {
        for (let i = 0; i < doomed.length; i++) api.delete(map, doomed[i]);
        return api.size(map);
      },
    };
  },
  iterate(api, keys) {
    const map = filled(api, keys);
    return { ops: api.size(map), run: () => api.sum(map) };
  },
  bytes: (api, keys) => ({ ops: new Set(keys).size, build: () => filled(api, keys), checksum: api.size }),
};

function mapTests(family, contenders, kinds, names) {
  return kinds.flatMap((kind) =>
    names.map((name) => ({
      id: `peers.${family}.${kind}_${name}`,
      ...(name === 'bytes' && { unit: 'bytes', per: 'entry' }),
      sizes: sizesFor[kind],
      series: seriesOf(contenders, (make, inputs) =>
        operations[name](make(kind, name === 'rank'), keysOf(kind, inputs), inputs.seed),
      ),
    })),
  );
}

function splitAndJoin({ ints, size }, pivotsOf) {
  const tree = new RbTreeSet(ints);
  const pivots = pivotsOf(tree);
  return {
    ops: pivots.length,
    run() {
      for (const pivot of pivots) tree.join(tree.split(pivot));
      return tree.size - size;
    },
  };
}

const common = ['find', 'miss', 'insert', 'delete', 'iterate', 'bytes'];
// sorted-btree has no ranks, and a Map beside a tree does not help with them.
const rankers = Object.fromEntries(
  ['js-sdsl', 'RbTreeMap', 'data-structure-typed'].map((name) => [name, treeMaps[name]]),
);

export default [
  ...mapTests('hash', hashMaps, ['int', 'text'], common),
  ...mapTests('hash', hashMaps, ['phrase'], ['find']),
  ...mapTests('tree', treeMaps, ['int', 'text'], common),
  ...mapTests('tree', rankers, ['int', 'text'], ['rank']),
  ...mapTests('trie', tries, ['text'], ['find', 'miss', 'insert', 'bytes']),
  {
    id: 'peers.tree.int_split_join',
    sizes: sizesFor.int,
    series: {
      'at the median': (inputs) => splitAndJoin(inputs, (tree) => [tree.findByOrder(tree.size >> 1)]),
      'at random keys': (inputs) =>
        splitAndJoin(inputs, () => queriesFrom(inputs.ints, inputs.seed).slice(0, 20_000)),
    },
  },
];
