import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { root } from './support/files.js';

it.each([
  ['rank-queries', '3 times are under 100 ms\nthe median is 95 ms\nthe next after 95 ms is 120 ms\n'],
  ['ranked-multiset', '4 70 82\n3 82\n'],
  ['interval-tree', 'review, lunch, a call\nnothing\n'],
  ['dijkstra', 'a 0, c 1, b 3, d 4\n'],
  ['prefix-search', 'whale, whaleboat, whaler\n2 routes under 10.1\n'],
  ['own-policies', 'true false\n215 204\ntrue\nb a\n'],
  ['keys-by-value', 'tower\ntrue 1\n'],
])('examples/%s.mjs prints what it says', (name, expected) => {
  expect(execFileSync(process.execPath, [`examples/${name}.mjs`], { cwd: root, encoding: 'utf8' })).toBe(
    expected,
  );
});
