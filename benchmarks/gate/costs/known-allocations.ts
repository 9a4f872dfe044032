// Work whose allocation follows from V8's layout on 64 bits, without pointer compression, as Node builds it.
import type { Benchmark, Case } from '../../../src/define.js';

const word = 8;
/** An array and its store of elements have these words besides the elements. An object has three besides its fields. */
const [arrayWords, objectWords, stringHeadBytes] = [6, 3, 16];

/** Keeps the optimiser from doing without the objects. */
export const sink: unknown[] = [null];

export interface Known {
  bytes: number;
  /** What a buffer's own objects on the heap may add. Their size depends on the version of V8. */
  wrapperBytes?: number;
  case: () => Case;
}

function array(length: number): Known {
  return { bytes: word * (arrayWords + length), case: () => ({ run: () => new Array<number>(length) }) };
}

function objects(count: number): Known {
  const run = (): void => {
    for (let i = 0; i < count; i++) sink[0] = { a: i, b: i };
  };
  return { bytes: count * word * (objectWords + 2), case: () => ({ run }) };
}

function text(length: number): Known {
  const lower = Buffer.alloc(length, 'a').toString();
  return { bytes: stringHeadBytes + length, case: () => ({ run: () => lower.toUpperCase() }) };
}

function buffer(length: number): Known {
  return { bytes: length, wrapperBytes: 96, case: () => ({ run: () => new ArrayBuffer(length) }) };
}

function nothing(run: Case['run'], hooks: Partial<Case> = {}): Known {
  return { bytes: 0, case: () => ({ run, ...hooks }) };
}

const settled = Promise.resolve();
const numbers = Array.from({ length: 1000 }, (_, index) => index + 0.5);

function total(): number {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += numbers[i]!;
  return sum;
}

export const known: Record<string, Known> = {
  ...Object.fromEntries(
    [7, 1250, 12_000, 1_250_000].map((length) => [`an array of ${length}`, array(length)]),
  ),
  ...Object.fromEntries([3, 250, 250_000].map((count) => [`${count} objects`, objects(count)])),
  ...Object.fromEntries(
    [88, 10_000, 60_000, 10_000_000].map((length) => [`a string of ${length}`, text(length)]),
  ),
  ...Object.fromEntries([104, 10_000, 10_000_000].map((length) => [`a buffer of ${length}`, buffer(length)])),
  'ten arrays of 12000': {
    bytes: 10 * array(12_000).bytes,
    case: () => ({
      run() {
        for (let i = 0; i < 10; i++) sink[0] = new Array<number>(12_000);
      },
    }),
  },
  'nothing, but for a settled promise': nothing(() => settled),
  'nothing: a sum of doubles': nothing(total),
  'nothing, after a set-up that allocates': nothing(() => numbers.indexOf(-1), {
    setup: () => new Array<number>(500),
  }),
  'nothing, a call at a time': nothing(() => numbers.indexOf(-1), { teardown: () => new Array<number>(500) }),
};

export default {
  id: 'known',
  series: Object.fromEntries(Object.entries(known).map(([name, entry]) => [name, entry.case])),
} satisfies Benchmark<() => Case>;
