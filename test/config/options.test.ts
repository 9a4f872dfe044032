import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { resolveOptions } from '../../src/config/options.js';
import { thresholdFor } from '../../src/config/patterns.js';
import { takeShard } from '../../src/config/shard.js';
import { parseSizes } from '../../src/config/sizes.js';
import { sum } from '../../src/stats/estimate.js';
import { jsonAt } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

function optionsFrom(content, overrides = {}) {
  const folder = folderWith({ 'sub/c.json': content });
  return { folder, ...resolveOptions({ config: join(folder, 'sub/c.json'), ...overrides }) };
}

describe('a config', () => {
  it.each(['utf-8', 'utf-16le', 'utf-16be'])(
    'is read in %s with a mark, CRLF, comments and trailing commas',
    (encoding) => {
      const text = '{\r\n  // why\r\n  "seed": 7, /* more */\r\n  "suites": ["bench\\\\é s.js",],\r\n}\r\n';
      const { folder, seed, suites } = optionsFrom(iconv.encode(text, encoding, { addBOM: true }));
      expect([seed, suites]).toEqual([7, [join(folder, 'sub/bench/é s.js')]]);
    },
  );

  it('overrides defaults, and yields to flags', () => {
    const file = {
      seed: 7,
      rounds: 9,
      sizes: '10:30:10',
      threshold: 8,
      tests: { 'my.*': { threshold: 20, sizes: [5] } },
    };
    const plain = optionsFrom(file, { seed: undefined });
    expect(plain).toMatchObject({ seed: 7, sizes: [10, 20, 30], settings: { rounds: 9 }, strict: false });
    expect([thresholdFor(plain, 'my.a'), thresholdFor(plain, 'other')]).toEqual([20, 8]);
    const flagged = optionsFrom(file, { seed: 0, quick: true, sizes: [1], threshold: 2 });
    expect(flagged).toMatchObject({
      seed: 0,
      sizes: [1],
      settings: { rounds: 3 },
      tests: [{ sizes: undefined }],
    });
    expect(thresholdFor(flagged, 'my.a')).toBe(2);
  });

  it.each([
    ['{\n"seed": 1\n"out": "x"}', 'c.json, line 3: comma expected'],
    [{ sead: 1 }, "c.json: unknown key 'sead'. Did you mean 'seed'?"],
    [{ tests: { a: { treshold: 1 } } }, "unknown key 'tests.a.treshold'. Did you mean 'threshold'?"],
    [{ gate: { timeLimit: '5' } }, "key 'gate.timeLimit': expected number, received string"],
    [{ sizes: [0] }, "key 'sizes': a size must be"],
    [[], 'expected object'],
    [' '.repeat(2 ** 20 + 1), 'larger than the limit of 1 MiB'],
  ])('that is wrong says where (%#)', (content, message) =>
    expect(() => optionsFrom(content)).toThrow(message),
  );

  it('has a JSON Schema for editors', () => {
    expect(jsonAt(root, 'dist/bench.schema.json')).toMatchObject({
      additionalProperties: false,
      properties: { seed: { type: 'integer' } },
    });
  });
});

describe('sizes', () => {
  it.each([
    ['400, 200,400', [200, 400]],
    ['200:700:200', [200, 400, 600]],
    ['1e3', [1000]],
  ])('%s are read', (text, sizes) => {
    expect(parseSizes(text, '')).toEqual(sizes);
  });

  it.each(['', '0', '1.5', '1,000', '5:1:1', '1:5', '1:5:0', '1e9', '1:1e15:1', '1:1e999:1e999'])(
    '%o are refused',
    (text) => {
      expect(() => parseSizes(text, '--sizes')).toThrow(/^--sizes: /);
    },
  );
});

it('shards hold every test once, and differ in cost by at most one test', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 }),
    fc.integer({ min: 1, max: 8 }),
    (costs, count) => {
      const indices = [...costs.keys()];
      const shards = Array.from({ length: count }, (_, i) =>
        takeShard(indices, `${i + 1}/${count}`, (index) => costs[index]),
      );
      const loads = shards.map((shard) => sum(shard.map((index) => costs[index])));
      expect(shards.flat().sort((a, b) => a - b)).toEqual(indices);
      expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(Math.max(...costs));
    },
  );
  fc.assert(property, { seed: 1 });
});
