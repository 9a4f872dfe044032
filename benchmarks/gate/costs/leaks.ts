// `gate --leaks` on a real leak, on code that did not change, and on caches with a bound.
import type { Comparison } from '../../../src/index.js';
import { median } from '../../../src/system/median.js';
import { cli, printHead, printRow, writeScratch } from '../trial.js';
import { installPackages } from '../truth/install.js';

/** The leak of 11.1.2 comes from a `get` of an entry in the middle. */
const lru = (version: string, bound: number): string =>
  `import { lru } from 'tiny-lru-${version}'; const cache = lru(${bound}); export const work = (key) => cache.set('k' + key, key).get('k' + (key - 10));`;
const cleared = (bound: number): string =>
  `const cache = new Map(); export const work = (key) => (cache.size === ${bound} && cache.clear(), cache.set(key, [key]));`;
const plain = 'export const work = (key) => [key];';

const unchanged = [
  plain,
  lru('11.0.1', 1000),
  lru('11.0.1', 200_000),
  cleared(500_000),
  'const cache = new WeakMap(); export const work = (key) => cache.set({ key }, [key]);',
];

/** The base's library and the working tree's, for each run. */
const rows: Record<string, [string, string][]> = {
  'tiny-lru 11.0.1 to 11.1.2': Array.from({ length: 5 }, () => [lru('11.0.1', 1000), lru('11.1.2', 1000)]),
  'the same code, with and without caches': unchanged.flatMap((code) =>
    Array.from({ length: 4 }, (): [string, string] => [code, code]),
  ),
  'a cache with a bound is added': unchanged.slice(1).map((code) => [plain, code]),
};

/** Only the verdict on leaks is counted, so the timing is brief. */
const onlyLeaks = { threshold: 1000, warmupMs: 5, windowMs: 10 };

export function gateLeaks(): void {
  const packages = ['11.0.1', '11.1.2'].map((version) => `tiny-lru-${version}@npm:tiny-lru@${version}`);
  const sides = ['leaks-before', 'leaks-after'];
  for (const side of sides) installPackages(side, [{ packages, source: '' }]);
  const suite = `import { work } from './lib.js'; let key = 0;
    export default { id: 'cache', series: { set: { run: () => void work(key++) } } };`;
  printHead('change', 'runs that failed as a leak', 'bytes kept a call', 'made in', 'median seconds');
  for (const [label, trials] of Object.entries(rows)) {
    const outcomes = trials.map((libraries) => {
      sides.forEach((side, index) => {
        writeScratch(`${side}/lib.js`, libraries[index]!);
        writeScratch(`${side}/suite.js`, suite);
        writeScratch(`${side}/bench.config.json`, JSON.stringify(onlyLeaks));
      });
      const trial = cli(sides[1]!, [
        'gate',
        '--base',
        `../${sides[0]!}`,
        '--suite',
        'suite.js',
        '--leaks',
        '--format',
        'json',
      ]);
      return { ...trial, ...(JSON.parse(trial.stdout) as Comparison).changes[0]! };
    });
    printRow(
      label,
      `${outcomes.filter(({ failed, leak }) => failed && leak).length} of ${trials.length}`,
      Math.max(...outcomes.map(({ retained }) => retained!.current)),
      [...new Set(outcomes.flatMap(({ leak }) => leak?.grown?.[0]?.name ?? []))].join(', '),
      median(outcomes.map(({ seconds }) => seconds)).toFixed(0),
    );
  }
}
