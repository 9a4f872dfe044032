import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PriorityQueue } from '../../containers/index.js';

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
