// Races TupleMap and SliceMap in plain processes, with no flags and none of the harness. With arguments, it is one such process.
// KEYS_ONLY narrows it to a list of Node's major versions, of kinds of key, of sizes and of ways.
import { execFileSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { median } from '../../src/system/median.js';
import type { Counter } from '../built-keys.js';
import { builtKeyWays, type Way } from './built-key-ways.js';

interface Sample {
  ns: number;
  bytes: number;
  checksum: number;
}

const sizes = [1000, 30_000, 1_000_000];
/** A smaller map does not stand out from the code that is compiled while it is filled. */
const leastWeighedSize = 10_000;
const rounds = Number(process.env.KEYS_ROUNDS ?? 3);
const [warmUpMs, timedMs] = [120, 150];

function countAll(count: Counter, length: number): number {
  let checksum = 0;
  for (let at = 0; at < length; at++) checksum = (checksum + count(at)) | 0;
  return checksum;
}

function bytesPerKey(count: Counter, size: number): number {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const usedBytes = (): number => {
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = usedBytes();
  countAll(count, size);
  const bytes = usedBytes() - before;
  // This call keeps the map alive until after the reading.
  count(0);
  return bytes / size;
}

/** Each pass counts the whole stream in a new map, so the time includes its inserts and its growth. */
function sample(way: Way, size: number): Sample {
  const { length, counter } = way(size);
  const bytes = bytesPerKey(counter(), size);
  for (const start = performance.now(); performance.now() - start < warmUpMs;) countAll(counter(), 2 ** 16);
  const start = performance.now();
  let passes = 0;
  let checksum = 0;
  for (; performance.now() - start < timedMs; passes++) checksum = countAll(counter(), length);
  return { ns: (1e6 * (performance.now() - start)) / passes / length, checksum, bytes };
}

async function race(): Promise<void> {
  const { installNode, narrowed, printHead, printRow } = await import('../gate/trial.js');
  printHead(
    ...['Node', 'keys', 'distinct', 'ns by `get` and `set`', 'over built strings', 'over nested `Map`s'],
    ...['ns by `update`', 'over the best other way', 'bytes a key', 'over built strings; nested `Map`s'],
  );
  for (const major of narrowed('KEYS_ONLY', [26, 20]))
    for (const kind of narrowed('KEYS_ONLY', Object.keys(builtKeyWays)))
      for (const size of narrowed('KEYS_ONLY', sizes)) {
        const names = narrowed('KEYS_ONLY', Object.keys(builtKeyWays[kind]!));
        const run = (name: string): Sample =>
          JSON.parse(
            execFileSync(installNode(major), [process.argv[1]!, kind, name, String(size)], {
              encoding: 'utf8',
            }),
          ) as Sample;
        const all = Array.from({ length: rounds }, () => new Map(names.map((name) => [name, run(name)])));
        if (new Set(all.flatMap((round) => [...round.values()].map(({ checksum }) => checksum))).size > 1)
          throw new Error(`The ways of counting ${kind} give different counts.`);
        const usual = (name: string, of: keyof Sample = 'ns'): number =>
          median(all.map((round) => round.get(name)?.[of] ?? NaN));
        const ratio = (own: string, other: string, of: keyof Sample = 'ns'): string =>
          names.includes(other)
            ? median(all.map((round) => round.get(own)![of] / round.get(other)![of])).toFixed(2)
            : '–';
        const [best = ''] = names
          .filter((name) => name !== 'ours' && name !== 'update')
          .sort((a, b) => usual(a) - usual(b));
        printRow(
          ...[
            major,
            kind,
            size.toLocaleString('en-US'),
            usual('ours').toFixed(1),
            ratio('ours', 'joined'),
            ratio('ours', 'nested'),
          ],
          ...[usual('update').toFixed(1), `${ratio('update', best)} (${best})`],
          ...(size < leastWeighedSize
            ? ['–', '–']
            : [
                usual('ours', 'bytes').toFixed(0),
                `${ratio('ours', 'joined', 'bytes')}; ${ratio('ours', 'nested', 'bytes')}`,
              ]),
        );
      }
}

const [kind, name, size] = process.argv.slice(2);
if (kind === undefined) await race();
else console.log(JSON.stringify(sample(builtKeyWays[kind]![name!]!, Number(size))));
