// Functions whose growth is known from their algorithms. Each is the source of a series.
import type { GrowthBound } from '../../../src/define.js';

export const packages = [
  'acorn@8.19.2',
  'flatqueue@3.1.0',
  'lodash@4.18.1',
  'markdown-it@14.1.0',
  'sorted-btree@2.1.0',
  'sql-9@npm:sql-formatter@9.2.0',
  'sql-10@npm:sql-formatter@10.0.0',
];

export interface Known {
  declared: GrowthBound;
  sizes: number[];
  /** The body of an async function of `{ size, ints }`, which returns the timed work. It has `require`. */
  body: string;
}

/** The first go far past the processor's caches, and the young generation. */
const [wide, middle, small] = [
  [1000, 10_000, 100_000, 1_000_000],
  [1000, 4000, 16_000, 64_000],
  [250, 1000, 4000],
];

const of = (declared: GrowthBound, sizes: number[], body: string): Known => ({ declared, sizes, body });
/** A call asks for 1,000 other keys each time, so the caches cannot learn them. */
const asking = (ask: string): string =>
  `let at = 1; return () => { let found = 0;
    for (let i = 0; i < 1000; i++) { const key = ints[((at = Math.imul(at, 1664525) + 1) >>> 8) % size]; if (${ask}) found++; }
    return found; };`;
const formatting = (name: string): string =>
  `const { format } = require('${name}'), text = 'SELECT * FROM t WHERE id IN (' + ints.map(Math.abs).join(', ') + ')';
  return () => format(text).length;`;
/** Below these, a plain process shows little of 10.0.0's quadratic term. */
const sqlSizes = [500, 1500, 4500];

/** Each declares its true growth, and must not fail. */
export const truthful: Record<string, Known> = {
  'finds in a Set': of('constant', wide, `const set = new Set(ints); ${asking('set.has(key)')}`),
  'finds in an object': of(
    'constant',
    middle,
    `const map = Object.fromEntries(ints.map((int) => ['k' + int, 1])); ${asking("map['k' + key]")}`,
  ),
  'binary searches': of(
    'logarithmic',
    wide,
    `const sorted = Int32Array.from(ints).sort();
    const has = (key) => { let low = 0, high = size; while (low < high) { const mid = (low + high) >> 1; if (sorted[mid] < key) low = mid + 1; else high = mid; } return sorted[low] === key; };
    ${asking('has(key)')}`,
  ),
  "sorted-btree's finds": of(
    'logarithmic',
    middle,
    `const tree = new (require('sorted-btree').default)(ints.map((int) => [int, 1])); ${asking('tree.has(key)')}`,
  ),
  'a sum': of('linear', wide, 'return () => ints.reduce((sum, int) => sum + int, 0);'),
  'a walk of a shuffled list': of(
    'linear',
    wide,
    `const nodes = ints.map((int) => ({ int, next: null })).sort((a, b) => a.int - b.int);
    nodes.forEach((node, at) => (node.next = nodes[at + 1] ?? null));
    return () => { let count = 0; for (let node = nodes[0]; node; node = node.next) count++; return count; };`,
  ),
  'filling a Map': of(
    'linear',
    wide,
    'return () => { const map = new Map(); for (const int of ints) map.set(int, int); return map.size; };',
  ),
  'making objects': of('linear', wide, 'return () => ints.map((int) => ({ int, pair: [int, int] })).length;'),
  'adding to a string': of(
    'linear',
    wide,
    "return () => { let text = ''; for (const int of ints) text += int; return text.charCodeAt(size); };",
  ),
  'copying a buffer': of(
    'linear',
    wide,
    'const from = Float64Array.from(ints); return () => from.slice().length;',
  ),
  'JSON.parse': of(
    'linear',
    middle,
    "const text = JSON.stringify(ints.map((id) => ({ id, name: 'n' + id }))); return () => JSON.parse(text).length;",
  ),
  'awaiting promises': of(
    'linear',
    middle,
    'return async () => (await Promise.all(ints.map(async (int) => int))).length;',
  ),
  "lodash's uniq": of(
    'linear',
    middle,
    "const { uniq } = require('lodash'); return () => uniq(ints).length;",
  ),
  "lodash's cloneDeep": of(
    'linear',
    small,
    "const { cloneDeep } = require('lodash'), rows = ints.map((id) => ({ id, tags: [id] })); return () => cloneDeep(rows).length;",
  ),
  acorn: of(
    'linear',
    small,
    "const { parse } = require('acorn'), text = ints.map((int) => 'f(a.b, ' + int + ');').join(' '); return () => parse(text, { ecmaVersion: 2022 }).body.length;",
  ),
  'markdown-it': of(
    'linear',
    small,
    "const md = require('markdown-it')(), text = ints.map((int) => '- *a* ' + int).join('\\n'); return () => md.render(text).length;",
  ),
  'sql-formatter 9.2.0': of('linear', sqlSizes, formatting('sql-9')),
  'a sort': of('linearithmic', middle, 'return () => ints.toSorted((a, b) => a - b)[0];'),
  "lodash's sortBy": of(
    'linearithmic',
    middle,
    "const { sortBy } = require('lodash'); return () => sortBy(ints, String)[0];",
  ),
  "flatqueue's pushes and pops": of(
    'linearithmic',
    middle,
    `const { default: Queue } = await import('flatqueue');
    return () => { const queue = new Queue(); for (const int of ints) queue.push(0, int); while (queue.length > 0) queue.pop(); };`,
  ),
  'all pairs': of(
    'quadratic',
    small,
    'return () => { let count = 0; for (const a of ints) for (const b of ints) if (a < b) count++; return count; };',
  ),
};

/** Each is quadratic and declared linear, and must fail. */
export const quadratic: Record<string, Known> = {
  'removing duplicates by indexOf': of(
    'linear',
    small,
    'return () => ints.filter((int, at) => ints.indexOf(int) === at).length;',
  ),
  'spreading in a reduce': of(
    'linear',
    small,
    'return () => ints.reduce((all, int) => [...all, int], []).length;',
  ),
  unshift: of(
    'linear',
    [1000, 4000, 16_000],
    'return () => { const all = []; for (const int of ints) all.unshift(int); return all.length; };',
  ),
  'a regular expression that backtracks': of(
    'linear',
    small,
    "const text = ' '.repeat(size) + 'x'; return () => text.replace(/\\s+$/, '').length;",
  ),
  "lodash's uniqWith": of(
    'linear',
    small,
    "const { uniqWith } = require('lodash'); return () => uniqWith(ints, (a, b) => a === b).length;",
  ),
  'sql-formatter 10.0.0': of('linear', sqlSizes, formatting('sql-10')),
};
