// Drives a map or set and a plain Map of ids side by side.
import { deepStrictEqual as same, ok } from 'node:assert';
import { attempt, fallible } from './faults.js';
import { storeInvariants } from './invariants.js';
import { keyCount } from './subjects.js';

const byId = ([a], [b]) => a - b;

export class AssociativeRun {
  model = new Map();
  /** After `resize`, a table may be emptier than its least load. */
  mayBeSparse = false;
  reserved = 0;

  constructor(subject) {
    this.subject = subject;
    this.real = subject.make();
    Object.assign(this, subject.keys);
  }

  static operationsOf({ family }) {
    const common = [
      'put',
      'put',
      'put',
      'fill',
      'fill',
      'delete',
      'delete',
      'drain',
      'lookUp',
      'getOrInsert',
    ];
    const rare = ['deleteIf', 'clone', 'changeWhileIterating', 'clear', 'combine'];
    return [...common, ...common, ...rare, ...(family.endsWith('Hash') ? ['resize', 'reserve'] : [])];
  }

  sorted = () => [...this.model].sort(byId);
  entryOf = (item) => (this.subject.isMap ? [this.idOf(item[0]), item[1]] : [this.idOf(item), undefined]);
  entriesOf = (items) => [...items].map(this.entryOf);

  check(real = this.real, expected = this.sorted()) {
    storeInvariants[this.subject.family](real.store, this.mayBeSparse);
    same(real.size, expected.length);
    if (this.reserved > 0) ok(real.capacity * real.loadLimits.maxLoad >= this.reserved, 'reserved room');
    // Iterating a splay tree would reshape it, and so hide the shapes that other operations leave.
    const entries = this.entriesOf(this.subject.family === 'SplayTree' ? real.clone() : real);
    same(this.subject.isOrdered ? entries : entries.sort(byId), expected);
  }

  put({ a, b, failAt }) {
    // Nearly all are ints, which a hash table keeps in another way until it meets anything else.
    const value = this.subject.isMap && b % 31 !== 30 ? b : undefined;
    const before = failAt === null ? undefined : this.entriesOf(this.real);
    const key = this.keyOf(a);
    const { failed, result } = attempt(failAt, () =>
      this.subject.isMap ? this.real.set(key, value) : this.real.add(key),
    );
    if (failed) return same(this.entriesOf(this.real), before);
    ok(result === this.real);
    this.model.set(a, value);
  }

  fill({ a, b }) {
    for (let i = 0; i < b / 2; i++) this.put({ a: (a + i * (1 + (b % 7))) % keyCount, b: i, failAt: null });
  }

  delete({ a, failAt }) {
    const { failed, result } = attempt(failAt, () => this.real.delete(this.keyOf(a)));
    if (!failed) same(result, this.model.delete(a));
  }

  drain({ a, b, failAt }) {
    for (let i = 0; i < b; i++) this.delete({ a: (a + i) % keyCount, failAt: i % 2 ? null : failAt });
  }

  expectFrom(failAt, action, expected) {
    const { failed, result } = attempt(failAt, action);
    if (!failed) same(result, expected);
    return !failed;
  }

  lookUp({ a, failAt }) {
    this.expectFrom(
      failAt,
      () => this.real.storedKey(this.keyOf(a)),
      this.model.has(a) ? this.keyOf(a) : undefined,
    );
    this.expectFrom(failAt, () => this.real.has(this.keyOf(a)), this.model.has(a));
    if (this.subject.isMap) this.expectFrom(failAt, () => this.real.get(this.keyOf(a)), this.model.get(a));
  }

  getOrInsert({ a, b, failAt }) {
    if (!this.subject.isMap) return;
    const expected = this.model.has(a) ? this.model.get(a) : b;
    const key = this.keyOf(a);
    const action = () =>
      b % 2
        ? this.real.getOrInsert(key, b)
        : this.real.getOrInsertComputed(
            key,
            fallible(() => b),
          );
    if (this.expectFrom(failAt, action, expected)) this.model.set(a, expected);
  }

  deleteIf({ a, b, failAt }) {
    const matches = (id) => (id + a) % (1 + (b % 4)) === 0;
    const doomed = [...this.model.keys()].filter(matches);
    const predicate = fallible((...args) => matches(this.idOf(args[this.subject.isMap ? 1 : 0])));
    const finished = this.expectFrom(
      failAt && failAt * 20,
      () => this.real.deleteIf(predicate),
      doomed.length,
    );
    // A failure may leave some matches, but must take nothing else.
    for (const id of doomed) if (finished || !this.real.has(this.keyOf(id))) this.model.delete(id);
  }

  clone({ failAt }) {
    const { failed, result } = attempt(failAt, () => this.real.clone());
    if (failed) return;
    this.check();
    for (const key of [...this.real.keys()]) this.real.delete(key);
    this.real = result;
  }

  clear({ failAt }) {
    if (!attempt(failAt, () => this.real.clear()).failed) this.model.clear();
    // Only a table without options makes room for its refill.
    this.mayBeSparse ||= 'clearedSize' in this.real.store;
  }

  resize({ a, b, failAt }) {
    this.mayBeSparse = true;
    if (b % 2) attempt(failAt, () => this.real.setLoadLimits({ maxLoad: 0.1 + (a % 5) / 10 }));
    else if (!attempt(failAt, () => this.real.resize(a * 2)).failed) ok(this.real.capacity >= a * 2);
  }

  reserve({ a, failAt }) {
    this.mayBeSparse = true;
    if (!attempt(failAt, () => this.real.reserve(a)).failed) this.reserved = a;
  }

  /** Keys present throughout come exactly once, and no key comes while absent or with an old value. */
  changeWhileIterating({ a, b }) {
    const untouched = new Set(this.model.keys());
    const seen = [];
    const walk = (visit) => {
      if (a % 2) for (const item of this.real) visit(this.entryOf(item));
      else this.real.forEach((value, key) => visit(this.entryOf(this.subject.isMap ? [key, value] : key)));
    };
    walk(([id, value]) => {
      ok(this.model.has(id) && this.model.get(id) === value, 'a live entry');
      seen.push(id);
      const other = (id * 7 + a) % keyCount;
      if (b % 4 <= 1) this.delete({ a: id, failAt: null });
      if (b % 4 === 2) this.put({ a: other, b: seen.length, failAt: null });
      if (b % 2 === 1 && other !== id) {
        untouched.delete(other);
        this.delete({ a: other, failAt: null });
      }
    });
    same(new Set(seen).size, seen.length);
    ok(
      [...untouched].every((id) => seen.includes(id)),
      'no entry skipped',
    );
  }

  combine({ a, b }) {
    if (this.subject.isMap) return;
    const ids = [...Array(b).keys()].map((i) => (a + 3 * i) % keyCount);
    const other = this.subject.make(ids.map(this.keyOf));
    const [name, keeps] = Object.entries({
      union: (own, others) => own || others,
      intersection: (own, others) => own && others,
      difference: (own, others) => own && !others,
      symmetricDifference: (own, others) => own !== others,
    })[a % 4];
    const result = this.real[name](other);
    this.check();
    this.real = result;
    if (name === 'intersection') this.reserved = 0;
    const kept = [...Array(keyCount).keys()].filter((id) => keeps(this.model.has(id), ids.includes(id)));
    this.model = new Map(kept.map((id) => [id, undefined]));
  }
}
