import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import * as lib from '../../containers/index.js';
import { heapNames } from './regression/subjects.js';

const compare = (a, b) => a.id - b.id;
const nodeUpdate = { measure: (key, value) => [key, value], combine: (left, right) => [left, right] };
const accessTraits = { length: () => 2, symbolAt: ({ id }, index) => (index ? id % 8 : id >> 3) };

/** Fills a container with 64 tracked ids, lets `remove` act, and lists the ids that cannot be collected. */
async function survivors(container, insert, remove) {
  const references = [];
  const track = (id) => {
    const object = { id };
    references.push([id, new WeakRef(object)]);
    return object;
  };
  const held = Array.from({ length: 64 }, (_, i) => insert((i * 37) % 64, track));
  remove(container, held);
  let alive;
  // The optimiser holds what it has seen until its job ends.
  for (let tries = 0; tries < 50 && alive?.size !== container.size; tries++) {
    await setTimeout(tries);
    globalThis.gc();
    alive = new Set(references.filter(([, reference]) => reference.deref()).map(([id]) => id));
  }
  // Both are used here, so that they outlive the collection.
  expect([held.length, container.size]).toEqual([64, alive.size]);
  return [...alive].sort((a, b) => a - b);
}

/** Keeps an iterator or a cursor alive. */
const idle = [];

const below = (count) => [...Array(count).keys()];

describe.each([
  ['CcHashMap', {}],
  ['GpHashMap', {}],
  ['ListUpdateMap', {}],
  ...['BTreeMap', 'RbTreeMap', 'SplayTreeMap', 'OvTreeMap'].map((name) => [name, { compare }]),
  ['PatTrieMap', { accessTraits }],
  ...['BTreeMap', 'RbTreeMap', 'SplayTreeMap', 'OvTreeMap'].map((name) => [name, { compare, nodeUpdate }]),
  ['PatTrieMap', { accessTraits, nodeUpdate }],
])('%s lets go of keys and values', (name, options) => {
  const removals = {
    deleted: [(map) => [...map.keys()].forEach((key) => key.id >= 40 && map.delete(key)), 40],
    matched: [(map) => map.deleteIf(({ id }) => id >= 3), 3],
    cleared: [(map) => map.clear(), 0],
    'cleared, after an iterator ended': [(map) => [...(idle[0] = map.values()), map.clear()], 0],
    ...('popLast' in lib[name].prototype && {
      'in a range': [(map) => map.deleteRange({ id: 10 }), 10],
      'popped, past an abandoned iterator': [
        (map) => [map.reversed().next(), below(5).forEach(() => map.popLast())],
        59,
      ],
    }),
    ...('split' in lib[name].prototype && { 'split off': [(map) => void map.split({ id: 19 }), 20] }),
  };
  it.each(Object.keys(removals))('that were %s', async (removal) => {
    const map = new lib[name]([], options);
    const [remove, left] = removals[removal];
    const insert = (id, track) => void map.set(track(id), track(id)).root?.();
    // Stale metadata keeps what it refers to until root() replaces it.
    expect(await survivors(map, insert, () => void [remove(map), map.root?.()])).toEqual(below(left));
  });
});

describe.each(heapNames)('%s lets go of values, though their handles are held,', (name) => {
  it.each([
    ['popped', (heap) => below(24).forEach(() => heap.pop()), 40],
    ['erased', (heap) => below(9).forEach((i) => heap.erase(heap.find(({ id }) => id === 55 + i))), 55],
    ['matched', (heap) => heap.deleteIf(({ id }) => id >= 3), 3],
    ['cleared', (heap) => heap.clear(), 0],
  ])('that were %s', async (_, remove, left) => {
    const heap = new lib[name]([], { compare });
    expect(await survivors(heap, (id, track) => heap.push(track(id)), remove)).toEqual(below(left));
  });
});

describe.each(['PriorityQueue', 'AddressableQueue'])('%s lets go of values', (name) => {
  it.each([
    ['popped', (queue) => below(24).forEach(() => queue.pop()), 40],
    ['cleared', (queue) => queue.clear(), 0],
  ])('that were %s', async (_, remove, left) => {
    const queue = new lib[name]([], { first: 'greatest' });
    expect(await survivors(queue, (id, track) => queue.push(track(id), id), remove)).toEqual(below(left));
  });
});

it.each([
  ['at once', (map) => map.deleteRange(5)],
  ['one by one', (map) => below(map.size - 5).forEach(() => map.popLast())],
])('an ordered vector gives back the room of entries that go %s', (_, cut) => {
  const usedBytes = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const [map, before] = [new lib.OvTreeMap(), usedBytes()];
  for (let key = 0; key < 200_000; key++) map.set(key, key);
  cut(map);
  expect([usedBytes() - before < 2e6, map.size]).toEqual([true, 5]);
});

it.each(['BTreeMap', 'RbTreeMap', 'SplayTreeMap', 'OvTreeMap', 'PatTrieMap'])(
  'an idle cursor keeps no value of a %s that was cleared',
  async (name) => {
    const map = new lib[name]();
    const remove = () => void [(idle[0] = map.cursor('3')), map.clear()];
    expect(await survivors(map, (id, track) => void map.set(String(id), track(id)), remove)).toEqual([]);
  },
);
