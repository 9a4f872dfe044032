// The jobs of the report's first table, from a hundred keys to a million. They are not part of the study.
import { ordersOf, type Benchmark, type Inputs, type TimedCase } from '../src/define.js';
import { builtKeyTests } from './built-keys.js';
import { registry } from './index.js';
import { jobs } from './jobs.js';
import { series as s } from './legend/documented.js';
import { phraseNeeds, phrases } from './phrases.js';
import { fill, type Key, type MapShape, type OrderedShape } from './shapes.js';
import { studyTest, type StudyTest } from './study-test.js';

const sizes = [100, 2000, 20_000, 100_000, 1_000_000];

/** One call at a million keys would take minutes, or they are several times behind in the study already. */
const leftOut: Record<string, string[]> = {
  ordered_find: [s.splayMap, s.ovMap],
  ordered_insert: [s.splayMap, s.ovMap],
  rank: [s.nativeSet, s.splayRanked],
  split_join: [s.nativeSet, s.ovSet],
  int_queue: [s.binomial, s.rcBinomial, s.thin, s.pairing],
  text_queue: [s.binomial, s.rcBinomial, s.thin, s.pairing],
  raise: [s.vectorQueue, s.binary, s.binomial, s.rcBinomial],
  merge: [s.vectorQueue, s.binary, s.binomial, s.rcBinomial],
};

const [queriesInCall, queriesInAll] = [2048, 262_144];

type Test<C> = Pick<
  StudyTest<C>,
  'description' | 'per' | 'takes' | 'needs' | 'scaled' | 'warmUpSize' | 'workload'
>;

function scaleTest<C>(name: string, test: Test<C>): Benchmark {
  const id = `scale.${name}`;
  const { need, among } = jobs.find(({ atScale }) => atScale === id)!;
  const series = among!.filter((candidate) => !leftOut[name]?.includes(candidate));
  return studyTest({ ...test, id, title: need, sizes, charts: [{ file: `scale_${name}.png`, series }] });
}

/** Each call asks for the next stretch of a long random sequence of the keys, so that no call takes long. */
function asking(
  keys: readonly Key[],
  inputs: Inputs,
  isRight: (key: Key, index: number) => boolean,
): TimedCase {
  const [indexes, nextOrder] = [new Int32Array(queriesInAll), ordersOf(inputs)];
  for (let at = 0; at < queriesInAll; at += keys.length)
    indexes.set(nextOrder().subarray(0, queriesInAll - at), at);
  const queries = Array.from(indexes, (index) => keys[index]!);
  let start = 0;
  return {
    ops: queriesInCall,
    run() {
      let right = 0;
      for (let i = start; i < start + queriesInCall; i++) right += Number(isRight(queries[i]!, indexes[i]!));
      start = (start + queriesInCall) % queriesInAll;
      return right;
    },
  };
}

function findTest(name: string, kind: 'ints' | 'phrases'): Benchmark {
  return scaleTest<MapShape>(name, {
    description: `Fills a map with n distinct ${kind}, and finds random ones. The checksum is the number of right answers.`,
    per: 'find',
    takes: { kinds: ['map'], intKeys: kind === 'ints' },
    needs: kind === 'ints' ? {} : phraseNeeds,
    workload(create, inputs) {
      const keys = kind === 'ints' ? inputs.ints : phrases(inputs);
      const map = fill(create(), keys);
      return asking(keys, inputs, (key, index) => map.get(key) === index);
    },
  });
}

const rankTest = scaleTest<OrderedShape>('rank', {
  description:
    'Fills a set with n uniform ints, and asks the ranks of random ones. The checksum is the number of right answers.',
  per: 'query',
  takes: { kinds: ['set', 'map'], ordered: true, intKeys: true },
  workload(create, inputs) {
    const set = fill(create(), inputs.ints);
    const sorted = Array.from(Int32Array.from(inputs.ints).sort());
    return asking(sorted, inputs, (key, rank) => set.orderOfKey(key) === rank);
  },
});

/** The study's own workload, with distinct phrases where that has the text's words. */
function likeStudy(name: string): Benchmark {
  const { test } = jobs.find(({ atScale }) => atScale === `scale.${name}`)!;
  const { definition } = Object.values(registry)
    .flat()
    .find(({ id }) => id === test)!;
  const { per, takes, needs, scaled, warmUpSize } = definition;
  const hasWords = needs?.words === true;
  return scaleTest(name, {
    ...{ per, takes, scaled, warmUpSize },
    description: `The work of ${test}${hasWords ? ', with n distinct phrases of two words as the keys' : ''}.`,
    needs: hasWords ? phraseNeeds : {},
    workload: (create, inputs, design) =>
      definition.workload(create, hasWords ? withWords(inputs, phrases(inputs)) : inputs, design),
  });
}

function withWords(inputs: Inputs, words: string[]): Inputs {
  return Object.create(inputs, { words: { value: words } }) as Inputs;
}

export default [
  findTest('int_find', 'ints'),
  likeStudy('int_insert'),
  findTest('text_find', 'phrases'),
  findTest('ordered_find', 'phrases'),
  likeStudy('ordered_insert'),
  rankTest,
  likeStudy('split_join'),
  ...['int_queue', 'text_queue', 'raise', 'merge'].map(likeStudy),
  ...builtKeyTests,
];
