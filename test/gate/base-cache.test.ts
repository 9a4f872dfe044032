import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { cachedBase } from '../../src/gate/base/base-cache.js';
import { folderWith } from '../support/files.js';

const checkout = { checkedOutAtMs: 7, submodules: ['inner'] };
let home;
beforeEach(() => void vi.stubEnv('XDG_CACHE_HOME', (home = folderWith())));
afterEach(() => vi.unstubAllEnvs());

function prepared(key) {
  const entry = cachedBase(key, home);
  writeFileSync(join(entry.path, 'built.js'), key);
  entry.keep(checkout);
  return entry;
}

function stateOf(key) {
  const entry = cachedBase(key, home);
  const state = entry && [entry.prepared?.submodules, readdirSync(entry.path)];
  entry?.remove();
  return state;
}

const kept = [['inner'], ['built.js']];
const empty = [undefined, []];

it('gives a prepared checkout to the next gate with that key, and to one gate at a time', () => {
  const entry = prepared('a');
  expect(stateOf('a')).toBeUndefined();
  entry.remove();
  expect([stateOf('a'), stateOf('b')]).toEqual([kept, empty]);
});

it('keeps no checkout whose build did not end, and uses none that was written to', () => {
  const unfinished = cachedBase('a', home);
  writeFileSync(join(unfinished.path, 'half'), '');
  unfinished.remove();
  expect(existsSync(unfinished.path)).toBe(false);
  const used = prepared('b');
  writeFileSync(join(used.path, 'built.js'), 'changed by a benchmark');
  used.remove();
  expect(stateOf('b')).toEqual(empty);
});

it.each([
  ['has ended', () => spawnSync(process.execPath, ['-v']).pid, kept],
  ['is alive', () => process.ppid, undefined],
])('takes over from a gate that %s only if it is gone', (_, pidOf, expected) => {
  const entry = prepared('a');
  const folder = dirname(entry.path);
  const own = readdirSync(folder).find((name) => name.startsWith('owner-'));
  entry.remove();
  renameSync(join(folder, 'owner-none'), join(folder, own.replace(process.pid, pidOf())));
  expect(stateOf('a')).toEqual(expected);
});

it('keeps the four that were used last, and any that is in use', () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 1000 });
  const inUse = prepared('busy');
  for (const key of 'abcdef') {
    vi.advanceTimersByTime(1000);
    prepared(key).remove();
  }
  vi.useRealTimers();
  expect(readdirSync(join(home, 'pbds-bench/bases')).sort()).toEqual(['busy', 'c', 'd', 'e', 'f']);
  inUse.remove();
});
