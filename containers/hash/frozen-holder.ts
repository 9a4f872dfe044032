import { visitRest, type Visit } from '../common/store.js';
import type { HashTable } from './hash-table.js';

const methods = [
  'get',
  'has',
  'put',
  'delete',
  'clear',
  'cursor',
  'emptyCopy',
  'copyInto',
  'resize',
  'setLoadLimits',
] as const;

/** A frozen container, which still takes changes as a frozen `Map` does, is stuck with `table`. That passes its calls on. */
export function forwardCalls<K, V>(table: HashTable<K, V>, holder: { store: HashTable<K, V> }): void {
  for (const name of methods) {
    const value = (...args: unknown[]): unknown =>
      (holder.store[name] as (...given: unknown[]) => unknown)(...args);
    Object.defineProperty(table, name, { value });
  }
  Object.defineProperties(table, {
    size: { get: () => holder.store.size },
    forEach: {
      value: <O>(visit: Visit<K, V, O>, owner: O) => visitRest(holder.store.cursor(), visit, owner),
    },
  });
}
