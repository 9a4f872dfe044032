// Drives a heap and a plain list of { value, handle } side by side.
import { deepStrictEqual as same, ok, throws } from 'node:assert';
import { attempt, fallible } from './faults.js';
import { heapInvariants } from './invariants.js';

export class HeapRun {
  model = [];

  constructor(subject) {
    this.subject = subject;
    this.real = subject.make();
    this.hasHandles = subject.family !== 'BinaryHeap';
  }

  static operationsOf() {
    const common = [
      'push',
      'push',
      'fill',
      'pop',
      'pop',
      'modify',
      'modify',
      'raiseMany',
      'erase',
      'modifyInPlace',
    ];
    return [...common, ...common, 'deleteIf', 'splitJoin', 'join', 'clone', 'drain', 'clear'];
  }

  check(real = this.real, model = this.model) {
    const { priorityOf, family } = this.subject;
    const sorted = (values) => values.map(priorityOf).sort((a, b) => a - b);
    const expected = sorted(model.map(({ value }) => value));
    heapInvariants[family](real.store, priorityOf);
    same([real.size, [...real].map(priorityOf).reverse()], [model.length, expected]);
    same(model.length ? priorityOf(real.peek()) : real.peek(), expected.at(-1));
    if (this.hasHandles) ok(model.every(({ value, handle }) => real.has(handle) && handle.value === value));
  }

  push({ a, failAt }, real = this.real, model = this.model) {
    const value = this.subject.valueOf(a);
    const { failed, result } = attempt(failAt, () => real.push(value));
    if (!failed) model.push({ value, handle: result });
  }

  fill({ a, b, failAt }, real = this.real, model = this.model) {
    for (let i = 0; i < b / 2; i++)
      this.push({ a: (a * i + b) % 61, failAt: i % 5 ? null : failAt }, real, model);
  }

  handleOf({ value, handle }) {
    return this.hasHandles ? handle : this.real.find((candidate) => candidate === value);
  }

  forget(item, handle) {
    this.model.splice(this.model.indexOf(item), 1);
    if (handle === undefined) return;
    throws(() => this.real.erase(handle), /handle/);
    throws(() => this.real.modify(handle, item.value), /handle/);
  }

  pop({ failAt }) {
    const top = this.real.peek();
    const { failed, result } = attempt(failAt, () => this.real.pop());
    if (failed) return;
    ok(result === top);
    const item = this.model.find(({ value, handle }) => value === top && !(handle && this.real.has(handle)));
    if (top !== undefined) this.forget(item, item.handle);
  }

  drain({ b, failAt }) {
    for (let i = 0; i < b / 2; i++) this.pop({ failAt: i % 3 ? null : failAt });
  }

  modify({ a, b, failAt }) {
    const item = this.model[a % this.model.length];
    if (!item) return;
    const value = this.subject.valueOf(b);
    if (!attempt(failAt, () => this.real.modify(this.handleOf(item), value)).failed) item.value = value;
  }

  /** Many cuts with no pop between them make thin trees. */
  raiseMany({ a, b }) {
    for (let i = 0; i < b / 8; i++) {
      this.modify({ a: a + i * b, b: 96 + i, failAt: null });
      heapInvariants[this.subject.family](this.real.store, this.subject.priorityOf);
    }
  }

  modifyInPlace({ a, b }) {
    const item = this.model[a % this.model.length];
    if (typeof item?.value !== 'object') return;
    const handle = this.handleOf(item);
    item.value.priority = b;
    this.real.modify(handle, item.value);
  }

  erase({ a, failAt }) {
    const item = this.model[a % this.model.length];
    if (!item) return;
    const handle = this.handleOf(item);
    if (!attempt(failAt, () => this.real.erase(handle)).failed) this.forget(item, handle);
  }

  /** Calls `deleteIf` or `split`, and takes the matches out of the model. */
  extract(method, { a, b, failAt }) {
    const matches = (value) => (this.subject.priorityOf(value) + a) % (1 + (b % 4)) === 0;
    const { failed, result } = attempt(failAt && failAt * 15, () => this.real[method](fallible(matches)));
    if (failed) return undefined;
    const matched = this.model.filter(({ value }) => matches(value));
    this.model = this.model.filter(({ value }) => !matches(value));
    return { result, matched };
  }

  deleteIf(step) {
    const outcome = this.extract('deleteIf', step);
    if (outcome) same(outcome.result, outcome.matched.length);
  }

  absorb(other, items, failAt) {
    this.check();
    this.check(other, items);
    if (attempt(failAt, () => this.real.join(other)).failed) return this.check(other, items);
    this.model.push(...items);
    this.check(other, []);
    if (items[0]?.handle) throws(() => other.erase(items[0].handle), /handle/);
  }

  splitJoin(step) {
    const outcome = this.extract('split', step);
    if (outcome) this.absorb(outcome.result, outcome.matched, null);
  }

  join(step) {
    const [other, items] = [this.subject.make(), []];
    this.fill(step, other, items);
    this.absorb(other, items, step.failAt);
  }

  clone({ failAt }) {
    const { failed, result } = attempt(failAt, () => this.real.clone());
    if (failed) return;
    const expected = this.model.map(({ value }) => this.subject.priorityOf(value)).sort((a, b) => b - a);
    same(
      expected.map(() => this.subject.priorityOf(result.pop())),
      expected,
    );
  }

  clear() {
    this.real.clear();
    for (const item of [...this.model]) this.forget(item, item.handle);
  }
}
