import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AddressableQueue, PriorityQueue } from '../../containers/index.js';

it.each([
  [undefined, Math.min],
  [{ first: 'greatest' }, Math.max],
])('follows a plain list, with the options %o', (options, firstOf) => {
  const priority = fc.oneof(fc.nat(9), fc.double({ noNaN: true }), fc.constantFrom(Infinity, -Infinity));
  const step = fc.oneof(
    fc.array(priority, { maxLength: 60, size: 'max' }),
    fc.nat(90),
    fc.constantFrom('clone', 'clear'),
  );
  const property = fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
    let queue = new PriorityQueue([], options);
    const model = new Map();
    for (const next of steps) {
      if (next === 'clone') queue = queue.clone();
      if (next === 'clear') for (const either of [queue, model]) either.clear();
      for (const priority of Array.isArray(next) ? next : []) {
        const value = {};
        queue.push(value, priority);
        model.set(value, priority);
      }
      for (let pops = typeof next === 'number' ? next : 0; pops > 0; pops--) {
        const [top, topPriority] = [queue.peek(), queue.peekPriority()];
        expect(queue.pop() === top && model.get(top) === topPriority).toBe(true);
        expect(topPriority === (model.size > 0 ? firstOf(...model.values()) : undefined)).toBe(true);
        model.delete(top);
      }
      expect(queue.size).toBe(model.size);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it.each([NaN, undefined, '1', 1n])('refuses the priority %o, and stays as it was', (priority) => {
  const queue = new PriorityQueue([['a', 1]]);
  expect(() => queue.push('b', priority)).toThrow('A priority must be a number');
  expect([...queue]).toEqual([['a', 1]]);
});

it('lets go of popped values, and of their room', () => {
  const queue = new PriorityQueue(Array.from({ length: 10_000 }, (_, index) => [{}, index]));
  while (queue.size > 1) queue.pop();
  expect([queue.store.values.filter(Boolean).length, queue.store.values.length <= 64]).toEqual([1, true]);
});

it.each([
  [PriorityQueue, { stable: true }],
  [AddressableQueue, {}],
  [AddressableQueue, { stable: true }],
  [AddressableQueue, { stable: true, first: 'greatest' }],
])('%o follows a list in the order of arrival, with the options %o', (Queue, options) => {
  const priority = fc.oneof(fc.nat(4), fc.nat(999), fc.constantFrom(Infinity, -Infinity));
  const operation = fc.constantFrom(
    'push',
    'push',
    'fill',
    'pop',
    'drain',
    'change',
    'change',
    'erase',
    'list',
    'clear',
    'clone',
  );
  const steps = fc.array(fc.tuple(operation, priority, fc.nat(999)), { maxLength: 80, size: 'max' });
  const sign = options.first ? -1 : 1;
  const property = fc.property(steps, (steps) => {
    let queue = new Queue([], options);
    let [model, gone] = [[], []];
    const sorted = () => model.toSorted((a, b) => sign * (a.priority - b.priority) || 0);
    const push = (priority) => {
      const job = { priority };
      model.push(Object.assign(job, { handle: queue.push(job, priority) }));
    };
    const leave = (job) => gone.push(...model.splice(model.indexOf(job), 1));
    for (const [operation, priority, pick] of steps) {
      const job = model[pick % model.length];
      if (operation === 'push') push(priority);
      for (let i = 0; operation === 'fill' && i < pick % 90; i++) push((i * pick) % 7);
      for (let pops = { pop: 1, drain: pick % 120 }[operation]; pops > 0 && model.length > 0; pops--) {
        const [first, popped] = [sorted()[0], queue.pop()];
        expect(options.stable ? popped === first : popped.priority === first.priority).toBe(true);
        leave(popped);
      }
      if (operation === 'change' && job?.handle) queue.setPriority(job.handle, (job.priority = priority));
      if (operation === 'erase' && job?.handle && leave(job)) queue.erase(job.handle);
      if (operation === 'clear' && pick < 200) [gone, model] = [queue.clear() ?? model, []];
      if (operation === 'clone') queue = queue.clone();
      if (operation === 'list' && options.stable) {
        const expected = sorted();
        expect([...queue.clone()].every(([job], index) => job === expected[index])).toBe(true);
      }
      expect(queue.size).toBe(model.length);
    }
    if (Queue === PriorityQueue) return;
    expect(model.every(({ handle, priority }) => queue.priorityOf(handle) === priority)).toBe(true);
    expect(gone.some(({ handle }) => queue.has(handle))).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("refuses a dead handle, another queue's, and NaN as a new priority", () => {
  const [queue, other] = [new AddressableQueue(), new AddressableQueue()];
  const [dead, live, foreign] = [queue.push('a', 1), queue.push('b', 2), other.push('c', 3)];
  queue.pop();
  for (const handle of [dead, foreign, undefined, {}, 0, -1, NaN, Infinity, live + 0.5, `${live}`, 1n])
    expect(() => queue.erase(handle)).toThrow('not in this queue');
  expect(() => queue.setPriority(live, NaN)).toThrow('must be a number');
  expect([...queue]).toEqual([['b', 2]]);
});

it('keeps the handles of the few values that outlast a large queue, and gives its room back', () => {
  const queue = new AddressableQueue([], { stable: true });
  const handles = Array.from({ length: 20_000 }, (_, index) => queue.push(index, index % 1024 === 0 ? 1 : 0));
  const kept = handles.filter((_, index) => index % 1024 === 0);
  while (queue.peekPriority() === 0) queue.pop();
  expect(queue.store.table.capacity).toBeLessThanOrEqual(512);
  expect(queue.store.table.displaced.size).toBeGreaterThan(0);
  expect(handles.filter((handle) => queue.has(handle))).toEqual(kept);

  queue.erase(kept[5]);
  queue.setPriority(kept[7], -1);
  for (let index = 0; index < 2000; index++) queue.push('late', 1);
  expect([queue.has(kept[5]), queue.priorityOf(kept[7])]).toEqual([false, -1]);
  const rest = kept
    .map((_, index) => index * 1024)
    .filter((value) => value !== 5 * 1024 && value !== 7 * 1024);
  expect(kept.map(() => queue.pop())).toEqual([7 * 1024, ...rest, 'late']);
  expect(kept.some((handle) => queue.has(handle))).toBe(false);
});

it('never gives a handle twice, in a queue or its clone, also past 2^32', () => {
  const queue = new AddressableQueue([], { stable: true });
  const early = queue.push('early', 1);
  // A lap of a table uses up as many handles as it has slots.
  const { table } = new AddressableQueue().store;
  for (table.capacity = table.nextSlot = 2 ** 26; table.add(0) < 2 ** 32; table.nextSlot = 2 ** 26)
    table.remove(0);

  const clone = queue.clone();
  const [own, cloned] = [queue, clone].map((either) =>
    Array.from({ length: 50 }, (_, index) => either.push(index, 1)),
  );
  expect(cloned[0]).toBeGreaterThan(2 ** 32);
  expect(own.some((handle) => clone.has(handle)) || cloned.some((handle) => queue.has(handle))).toBe(false);
  clone.erase(early);
  clone.setPriority(cloned[49], 0);
  expect([queue.pop(), queue.pop(), clone.pop(), clone.pop()]).toEqual(['early', 0, 49, 0]);
});
