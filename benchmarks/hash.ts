import { ordersOf, type Chart } from '../src/define.js';
import { findChecksum, findEach, queriesOf } from './find-workload.js';
import { series as s } from './legend/documented.js';
import { fill, type KeyedContainer, type MapShape } from './shapes.js';
import { studyTest, type StudyTest } from './study-test.js';

const intMaps: StudyTest<unknown>['takes'] = { kinds: ['map'], intKeys: true };

function chainingAndProbing(name: string): Chart[] {
  return [
    {
      file: `pbds_cc_hash_${name}.png`,
      title: 'chaining',
      series: [s.nativeHash, s.ccModFull, s.ccModHalf, s.ccMaskFull, s.ccMaskHalf],
    },
    { file: `pbds_gp_hash_${name}.png`, title: 'probing', series: [s.nativeHash, s.gpMod, s.gpMask] },
  ];
}

/** `queries` are the ints in that `order`. */
function getOrInsertEach(map: MapShape, queries: readonly number[], order: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < queries.length; i++) sum = (sum + map.getOrInsert(queries[i]!, order[i]!)) | 0;
  return sum;
}

export default [
  studyTest<MapShape>({
    id: 'hash.text_find',
    title: 'Hash tables: find words',
    description: `Fills a map with the text's first n words, repeats included, and finds each. ${findChecksum}`,
    per: 'find',
    needs: { words: true },
    takes: { kinds: ['map'] },
    charts: [
      {
        file: 'pbds_hash_text_find.png',
        series: [s.nativeHash, s.ccModFull, s.ccMaskHalfStored, s.ccMaskFull, s.ccMaskHalf],
      },
    ],
    workload: (create, inputs) => findEach(create, inputs.words, inputs),
  }),
  studyTest<MapShape>({
    id: 'hash.int_find',
    title: 'Hash tables: find ints',
    description: `Fills a map with n uniform ints, and finds each. ${findChecksum}`,
    per: 'find',
    takes: intMaps,
    charts: chainingAndProbing('int_find'),
    workload: (create, inputs) => findEach(create, inputs.ints, inputs),
  }),
  studyTest<MapShape>({
    id: 'hash.int_subscript_find',
    title: 'Hash tables: get-or-insert ints that are present',
    description: `Fills a map with n uniform ints, and calls get-or-insert on each. ${findChecksum}`,
    per: 'call',
    takes: intMaps,
    charts: chainingAndProbing('int_subscript_find'),
    workload(create, inputs) {
      const [{ ints, size }, nextOrder] = [inputs, ordersOf(inputs)];
      const nextQueries = queriesOf(ints, inputs);
      const map = fill(create(), ints);
      return { ops: size, run: () => getOrInsertEach(map, nextQueries(), nextOrder()) };
    },
  }),
  studyTest<MapShape>({
    id: 'hash.int_subscript_insert',
    title: 'Hash tables: get-or-insert new ints',
    description: `Calls get-or-insert on n uniform ints, from an empty map, resizes included. ${findChecksum}`,
    per: 'call',
    takes: intMaps,
    charts: chainingAndProbing('int_subscript_insert'),
    workload(create, inputs) {
      const [{ ints, size }, nextOrder] = [inputs, ordersOf(inputs)];
      const nextQueries = queriesOf(ints, inputs);
      return { ops: size, run: () => getOrInsertEach(create(), nextQueries(), nextOrder()) };
    },
  }),
  studyTest<MapShape>({
    id: 'hash.zlob_int_find',
    title: 'Hash tables: find ints whose low bits are zero',
    description: `Fills a map with n uniform ints, each shifted left by 8 bits, and finds each. ${findChecksum}`,
    per: 'find',
    takes: intMaps,
    charts: [
      { file: 'pbds_hash_zlob_int_find.png', series: [s.nativeHash, s.ccModFull, s.ccMaskFull, s.gpMod] },
    ],
    workload: (create, inputs) =>
      findEach(
        create,
        inputs.ints.map((int) => int << 8),
        inputs,
      ),
  }),
  studyTest<KeyedContainer>({
    id: 'hash.erase_mem',
    title: 'Hash tables: memory kept after erasing',
    description:
      'Fills a container with n uniform ints, and erases all but the first. The checksum is the size left.',
    unit: 'bytes',
    takes: { kinds: ['map', 'set'], intKeys: true },
    charts: [
      { file: 'pbds_hash_int_erase_mem.png', series: [s.nativeHash, s.ccModFull, s.ccMaskHalf, s.gpMaskSet] },
    ],
    workload: (create, { ints }) => ({
      build() {
        const container = fill(create(), ints);
        for (let i = 1; i < ints.length; i++) container.delete(ints[i]!);
        return container;
      },
      checksum: ({ size }: KeyedContainer) => size,
    }),
  }),
];
