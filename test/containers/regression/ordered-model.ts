// The operations that trees and tries add.
import { deepStrictEqual as same, throws } from 'node:assert';
import { AssociativeRun } from './associative-model.js';
import { attempt } from './faults.js';
import { keyCount } from './subjects.js';

export class OrderedRun extends AssociativeRun {
  static operationsOf(subject) {
    const ordered = [
      'neighbours',
      'range',
      'splitJoin',
      'splitJoin',
      'splitOff',
      'metadata',
      'popEnd',
      'deleteRange',
      'byOrder',
      'removeWhileIterating',
      'rebuild',
      'cursor',
      'cursor',
    ];
    return [...super.operationsOf(subject), ...ordered, ...(subject.family === 'PatTrie' ? ['prefix'] : [])];
  }

  /** Steps both ways, among changes. The model's place is an id, or off one end. */
  cursor({ a, b, failAt }) {
    const ids = () => this.sorted().map(([id]) => id);
    const cursor = this.real.cursor(a % 9 ? this.keyOf(a) : undefined);
    let place = ids().find((id) => id >= (a % 9 ? a : 0)) ?? Infinity;
    for (let turn = 0, dice = 1 + a * keyCount + b; turn < 30; turn++) {
      dice = (dice * 48_271) % 2_147_483_647;
      const [move, near] = [
        dice % 8,
        Math.abs((Number.isFinite(place) ? place : b) + (dice % 5) - 2) % keyCount,
      ];
      if (move === 0) this.delete({ a: near, failAt: null });
      else if (move === 1) this.put({ a: near, b: turn, failAt: null });
      else if (move === 2 && dice % 7 === 0)
        this.deleteRange({ a: near, b: Math.min(near + 30, keyCount - 1), failAt: null });
      else {
        const isUp = move % 2 === b % 2;
        const to = isUp
          ? (ids().find((id) => id > place) ?? Infinity)
          : (ids().findLast((id) => id < place) ?? -Infinity);
        if (this.expectFrom(failAt, () => (isUp ? cursor.next() : cursor.prev()), Number.isFinite(to)))
          place = to;
      }
      const key = Number.isFinite(place) ? this.keyOf(place) : undefined;
      const value = this.subject.isMap ? this.model.get(place) : this.model.has(place) ? key : undefined;
      same(cursor.key, key);
      // Reading these makes the cursor find its place, which a step must also do by itself.
      if (dice % 3 === 0) same([cursor.hasEntry, cursor.value], [this.model.has(place), value]);
    }
  }

  /** Through the constructor: from sorted items, or from reversed ones after stale copies. */
  rebuild({ a }) {
    const items = [...this.real];
    const stale = items.map((item) => (this.subject.isMap ? [item[0], 'stale'] : item));
    this.real = this.subject.make(a % 2 ? items : [...stale, ...items.reverse()]);
  }

  neighbours({ a, b, failAt }) {
    const ids = this.sorted().map(([id]) => id);
    const expected = {
      firstKey: ids[0],
      lastKey: ids.at(-1),
      ceilingKey: ids.find((id) => id >= a),
      higherKey: ids.find((id) => id > a),
      floorKey: ids.findLast((id) => id <= a),
      lowerKey: ids.findLast((id) => id < a),
    };
    for (const [method, id] of Object.entries(expected)) {
      this.expectFrom(failAt, () => this.real[method](this.keyOf(a)), id === undefined ? id : this.keyOf(id));
      if (!this.subject.isMap) continue;
      const entry = id === undefined ? id : [this.keyOf(id), this.model.get(id)];
      this.expectFrom(failAt, () => this.real[method.replace('Key', 'Entry')](this.keyOf(a)), entry);
    }
    this.expectFrom(failAt, () => this.real.orderOfKey(this.keyOf(a)), ids.filter((id) => id < a).length);
    const item = this.real.findByOrder(b - 1);
    same(item === undefined ? item : this.entryOf(item), this.sorted()[b - 1]);
  }

  range({ a, b, failAt }) {
    const options = { includeLow: a % 2 === 0, includeHigh: b % 2 === 0, reverse: (a + b) % 3 === 0 };
    const expected = this.sorted().filter(
      ([id]) => (id > a || (options.includeLow && id === a)) && (id < b || (options.includeHigh && id === b)),
    );
    const walk = () => this.entriesOf(this.real.range(this.keyOf(a), this.keyOf(b), options));
    this.expectFrom(failAt, walk, options.reverse ? expected.reverse() : expected);
    const visited = [];
    this.real.forEachInRange(
      this.keyOf(a),
      this.keyOf(b),
      (value, key) => visited.push(this.subject.isMap ? [key, value] : value),
      options,
    );
    same(this.entriesOf(visited), expected);
    same(this.entriesOf(this.real.reversed()), this.sorted().reverse());
  }

  popEnd({ a, failAt }) {
    const expected = this.sorted().at(a % 2 ? 0 : -1);
    const { failed, result } = attempt(failAt, () => (a % 2 ? this.real.popFirst() : this.real.popLast()));
    if (failed) return;
    same(result === undefined ? result : this.entryOf(result), expected);
    this.model.delete(expected?.[0]);
  }

  deleteRange({ a, b, failAt }) {
    const options = { includeLow: a % 2 === 0, includeHigh: b % 2 === 0 };
    const [low, high] = [a % 7 ? a : Math.min(...this.model.keys()), b % 7 ? b : keyCount];
    const doomed = [...this.model.keys()].filter(
      (id) =>
        (id > low || (options.includeLow && id === low)) &&
        (id < high || (options.includeHigh && id === high)),
    );
    const action = () =>
      this.real.deleteRange(
        this.model.size > 0 || a % 7 ? this.keyOf(low) : undefined,
        b % 7 ? this.keyOf(b) : undefined,
        options,
      );
    if (this.expectFrom(failAt, action, doomed.length)) for (const id of doomed) this.model.delete(id);
  }

  byOrder({ a, b, failAt }) {
    const ranks = [a % 40, b % 7 ? b : undefined];
    const expected = this.sorted().slice(...ranks);
    this.expectFrom(failAt, () => this.entriesOf(this.real.rangeByOrder(...ranks)), expected);
    if (this.expectFrom(failAt, () => this.real.deleteRangeByOrder(...ranks), expected.length))
      for (const [id] of expected) this.model.delete(id);
  }

  /** Whether or not the removal fails, an open iterator gives just the keys that lie ahead of it. */
  removeWhileIterating({ a, b, failAt }) {
    const iterator = this.real[Symbol.iterator]();
    let place = -1;
    for (let left = Math.min(1 + (b % 9), this.model.size); left > 0; left--)
      [place] = this.entryOf(iterator.next().value);
    const step = { a: Math.max(place - (a % 3), 0), b: b % 2 ? 0 : b, failAt: failAt && failAt + (a % 30) };
    if (b % 2) this.splitOff(step);
    else this.deleteRange(step);
    same(
      this.entriesOf(iterator),
      this.sorted().filter(([id]) => id > place),
    );
  }

  prefix({ a }) {
    const textOf = (id) => this.keyOf(id).text ?? this.keyOf(id);
    const expected = this.sorted().filter(([id]) => textOf(id).startsWith(textOf(a)));
    same(this.entriesOf(this.real.prefixRange(this.keyOf(a))), expected);
    const longest = this.sorted().findLast(([id]) => textOf(a).startsWith(textOf(id)));
    same(this.real.longestPrefixOf(this.keyOf(a)), longest && this.keyOf(longest[0]));
  }

  /** Gives the greater part, checked, or undefined if the split failed. */
  split(a, failAt) {
    const { failed, result } = attempt(failAt, () => this.real.split(this.keyOf(a)));
    if (failed) return undefined;
    this.check(
      this.real,
      this.sorted().filter(([id]) => id <= a),
    );
    this.check(
      result,
      this.sorted().filter(([id]) => id > a),
    );
    return result;
  }

  splitOff({ a, b, failAt }) {
    const greater = this.split(a, failAt);
    if (greater === undefined) return;
    if (b % 2) this.real = greater;
    this.model = new Map(this.sorted().filter(([id]) => id > a === (b % 2 === 1)));
  }

  splitJoin({ a, b, failAt }) {
    let other = this.split(a, b % 3 ? null : failAt);
    if (other === undefined) return;
    if (b % 2) [this.real, other] = [other, this.real];
    if (other.size > 0) throws(() => other.join(other.clone()), /overlap/);
    if (b % 5 === 0) for (const part of [this.real, other]) part.root();
    if (attempt(failAt, () => this.real.join(other)).failed) this.real.join(other);
    this.check(other, []);
  }

  metadata({ failAt }) {
    const { failed, result } = attempt(failAt, () => this.real.root());
    if (failed) return;
    const visit = (view) => {
      if (!view) return [];
      const entries = view.children
        ? [...(view.entry ? [view.entry] : []), ...view.children.flatMap(visit)]
        : [...visit(view.left), [view.key, view.value], ...visit(view.right)];
      const listing = entries.map(([key, value]) => `${this.idOf(key)}=${value};`).join('');
      same(view.metadata, { plain: undefined, ranks: entries.length, listing }[this.subject.update]);
      return entries;
    };
    same(
      visit(result).map(([key, value]) => [this.idOf(key), value]),
      this.sorted(),
    );
  }
}
