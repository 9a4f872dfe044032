// Every container, in every policy combination. Keys are named by ids; in ordered containers they ascend by id.
import * as lib from '../../../containers/index.js';
import { fallible } from './faults.js';

export const keyCount = 96;
const ids = [...Array(keyCount).keys()];

const listed = (keys) => {
  const idByKey = new Map(keys.map((key, id) => [key, id]));
  return { keyOf: (id) => keys[id], idOf: (key) => idByKey.get(key) };
};
const oddities = [
  0,
  '',
  false,
  null,
  undefined,
  NaN,
  '1',
  1,
  1n,
  0.5,
  2 ** 40,
  -(2 ** 31),
  2 - 2 ** 31,
  1 - 2 ** 31,
  Symbol('a'),
  {},
  '__proto__',
];
const anyKeys = listed(ids.map((id) => (id < oddities.length ? oddities[id] : id % 4 ? id * 64 : `k${id}`)));
const numbers = listed(
  [-Infinity, -(2 ** 40), -(2 ** 31), -0.5, 0, 0.25, 0.5, 2 ** 31, 2 ** 50, Infinity]
    .concat(ids.slice(10).map((id) => id * 3 - 100.5 + (id % 2) / 2))
    .sort((a, b) => a - b),
);
const syllables = ['', 'a', 'ab', 'b', '\0', 'ÿ', 'Ā', 'abcdefghi'];
const spellings = [
  ...new Set(syllables.flatMap((a) => syllables.flatMap((b) => ['', 'a', 'b'].map((c) => a + b + c)))),
];
const strings = listed(spellings.slice(0, keyCount).sort());
const boxes = { keyOf: (id) => ({ id }), idOf: (key) => key.id };
const boxedStrings = { keyOf: (id) => ({ id, text: strings.keyOf(id) }), idOf: (key) => key.id };

const equals = fallible((a, b) => a.id === b.id);

/** All combinations of the listed option values. */
export function product(choices) {
  return Object.entries(choices).reduce(
    (partial, [name, values]) =>
      partial.flatMap((rest) => values.map((value) => ({ ...rest, [name]: value }))),
    [{}],
  );
}

const hashings = {
  default: [{}, anyKeys],
  ints: [{}, listed(ids.map((id) => (id - 40) * 64))],
  identity: [{ hash: lib.identityHash }, anyKeys],
  custom: [{ hash: fallible((key) => key.id % 40), equals }, boxes],
  ranged: [{ rangedHash: fallible((key, capacity) => (key.id * 5) % capacity), equals }, boxes],
};

/** Stated apart from the library's own rules, so that the tests can hold one against the other. */
function canWork({ hashing, rangeHashing, sizes, storeHash, trigger, probe, maxLoad }) {
  if (hashing === 'ranged' ? rangeHashing || storeHash : rangeHashing === 'mask' && sizes === 'prime')
    return false;
  if (probe === undefined) return true;
  return (
    maxLoad < 1 && trigger === 'load-check' && !(probe === 'quadratic' && sizes === 'prime' && maxLoad > 0.5)
  );
}

export const hashCombinations = product({
  hashing: Object.keys(hashings),
  rangeHashing: ['mask', 'mod', undefined],
  sizes: ['exponential', 'prime'],
  storeHash: [false, true],
  trigger: ['load-check', 'max-collision'],
  probe: [undefined, 'linear', 'quadratic'],
  maxLoad: [0.5, 0.9, 1],
})
  .filter(({ hashing, rangeHashing }) => rangeHashing || hashing === 'ranged')
  .map((combination) => {
    const { hashing, probe, ...policies } = combination;
    const [callbacks, keys] = hashings[hashing];
    return {
      family: probe ? 'GpHash' : 'CcHash',
      label: Object.values(combination).filter(Boolean).join(' '),
      options: { ...policies, ...callbacks, ...(probe && { probe }) },
      keys,
      valid: canWork(combination),
    };
  });

const ownPolicies = {
  rangeHashing: { rangeHashing: fallible((hash, capacity) => Math.floor((hash / 2 ** 32) * capacity)) },
  sizes: { sizes: { larger: fallible((n) => 3 * n), smaller: fallible((n) => Math.ceil(n / 3)) } },
  'growFactor 1.5': { growFactor: 1.5 },
  'growFactor 4': { growFactor: 4 },
  'prime growFactor': { growFactor: 1.3, sizes: 'prime' },
  unpacked: { packInts: false },
  trigger: {
    trigger: {
      shouldGrow: fallible((size, capacity, collisions) => collisions > 4),
      shouldShrink: fallible((size, capacity) => 10 * size < capacity),
    },
  },
  'idle trigger': { trigger: { shouldGrow: () => false } },
};
const ownProbes = {
  linear: {},
  quadratic: { probe: 'quadratic' },
  squares: { probe: fallible((attempt) => attempt * attempt) },
  backwards: { probe: fallible((attempt) => -attempt) },
};
const doubleHashing = fallible(
  (key, attempt, capacity) => (key.id + attempt * (1 + 2 * (key.id % 5))) % capacity,
);

const ownHashSubjects = [
  ...product({
    policy: Object.keys(ownPolicies),
    probe: [undefined, ...Object.keys(ownProbes)],
    hashing: ['default', 'ints', 'custom'],
  }).map(({ policy, probe, hashing }) => ({
    family: probe ? 'GpHash' : 'CcHash',
    label: `own ${policy} ${probe ?? ''} ${hashing}`,
    options: { ...ownPolicies[policy], ...ownProbes[probe], ...hashings[hashing][0] },
    keys: hashings[hashing][1],
  })),
  ...[{}, ownPolicies.sizes, ownPolicies.trigger].map((options, index) => ({
    family: 'GpHash',
    label: `own rangedProbe ${index}`,
    options: { ...options, rangedProbe: doubleHashing, equals },
    keys: boxes,
  })),
];

/** Spells out the entries, so any wrong order or stale value shows. */
const listing = (keys) => ({
  measure: fallible((key, value) => `${keys.idOf(key)}=${value};`),
  combine: fallible((left, right) => left + right),
});

function orderedVariants(family, orders) {
  return Object.entries(orders).flatMap(([order, [options, keys]]) =>
    Object.entries({ plain: undefined, ranks: lib.orderStatistics, listing: listing(keys) }).map(
      ([update, nodeUpdate]) => ({
        family,
        label: `${order} ${update}`,
        options: { ...options, nodeUpdate },
        keys,
        update,
      }),
    ),
  );
}

const treeOrders = {
  numbers: [{}, numbers],
  strings: [{}, strings],
  bigints: [
    {},
    listed(ids.map((id) => BigInt((id >> 2) - 9) * 10n ** BigInt(id < 8 ? 400 : 12) + BigInt(id & 3))),
  ],
  custom: [{ compare: fallible((a, b) => a.id - b.id) }, boxes],
};
const accessTraits = {
  length: fallible((key) => key.text.length),
  symbolAt: fallible((key, index) => key.text.charCodeAt(index)),
};

const spelled = (keyOf) => {
  const idByText = new Map(ids.map((id) => [String(keyOf(id)), id]));
  return { keyOf, idOf: (key) => idByText.get(String(key)) };
};
const keysByValue = {
  Tuple: {
    pairs: spelled((id) => [(id % 8) - 4, id >> 3]),
    'triples with a few doubles': spelled((id) => [id % 4, id >> 2, id % 40 === 39 ? 0.5 : 0]),
    'custom lengths': spelled((id) => [id % 2 ? -(2 ** 31) : 0, 1, 2, 3, id]),
  },
  Slice: { strings, bytes: spelled((id) => new Uint8Array(1 + (id % 24)).fill(id)) },
};

export const associativeSubjects = [
  ...Object.entries(keysByValue).flatMap(([family, kinds]) =>
    Object.entries(kinds).map(([label, keys]) => ({ family, label, keys })),
  ),
  ...hashCombinations.filter(({ valid }) => valid),
  ...ownHashSubjects,
  // Without options, a table starts in a form of its own.
  ...product({ family: ['CcHash', 'GpHash'], hashing: ['default', 'ints'], copy: [1, 2, 3, 4] }).map(
    ({ family, hashing, copy }) => ({
      family,
      label: `without options ${hashing} ${copy}`,
      keys: hashings[hashing][1],
    }),
  ),
  ...['BTree', 'RbTree', 'SplayTree', 'OvTree'].flatMap((family) => orderedVariants(family, treeOrders)),
  ...orderedVariants('PatTrie', { strings: [{}, strings], traits: [{ accessTraits }, boxedStrings] }),
  ...[
    { policy: 'move-to-front' },
    { policy: 'counter', maxCount: 3 },
    { policy: { shouldMove: fallible((finds) => finds % 2 === 0) } },
  ].flatMap((options, index) => [
    { family: 'ListUpdate', label: `policy ${index}`, options, keys: anyKeys },
    { family: 'ListUpdate', label: `policy ${index} custom`, options: { ...options, equals }, keys: boxes },
  ]),
].flatMap((subject) =>
  ['Map', 'Set'].map((view) => ({
    ...subject,
    name: `${subject.family}${view} ${subject.label}`,
    isMap: view === 'Map',
    isOrdered: 'update' in subject,
    make: (items) => new lib[subject.family + view](items, subject.options),
  })),
);

export const heapNames = ['BinaryHeap', 'BinomialHeap', 'RcBinomialHeap', 'PairingHeap', 'ThinHeap'];

const heapOrders = {
  numbers: { valueOf: (priority) => priority, priorityOf: (value) => value },
  strings: { valueOf: (priority) => String(priority).padStart(3), priorityOf: Number },
  'least numbers': {
    options: { first: 'least' },
    valueOf: (priority) => -priority,
    priorityOf: (value) => -value,
  },
  'least long strings': {
    options: { first: 'least' },
    valueOf: (priority) => `${999 - priority}`.padStart(priority < 50 ? 20 : 3, '~'),
    priorityOf: (value) => 999 - value.slice(-3),
  },
  'least bigints': {
    options: { first: 'least' },
    valueOf: (priority) => BigInt(200 - priority),
    priorityOf: (value) => 200 - Number(value),
  },
  custom: {
    options: { compare: fallible((a, b) => a.priority - b.priority) },
    valueOf: (priority) => ({ priority }),
    priorityOf: (value) => value.priority,
  },
};

export const heapSubjects = heapNames.flatMap((family) =>
  Object.entries(heapOrders).map(([order, values]) => ({
    ...values,
    family,
    name: `${family} ${order}`,
    make: () => new lib[family](undefined, values.options),
  })),
);
