import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, jsonAt, suiteOf, summing } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

const files = {
  'typo.json': { round: 3 },
  'short.txt': 'only four words here',
  'escape.mjs': suiteOf({ a: summing }, { id: '../escape' }),
  'chart.mjs': suiteOf({ a: summing }, { charts: [{ file: '/a.png', series: ['a'] }] }),
  'typo.mjs': suiteOf({ a: summing }, { size: [1] }),
  'broken.mjs': 'export default {',
  'empty.mjs': 'export const a = 1;',
  'site/index.html': '<p>mine</p>',
  'taken/hash.int_find.json': { mine: true },
  'newer/a.json': { formatVersion: 2 },
};

describe('bad input exits with 2 and one line, before anything is measured:', () => {
  it.each([
    ['run commands', "Unknown test 'commands'. Pass --command"],
    ['run hash.int_fnd', "Unknown test 'hash.int_fnd'. Did you mean 'hash.int_find'?"],
    ['run hash.int_find --series n_hash_map', "Unknown series 'n_hash_map'. Did you mean 'n_hash_map_ncah'?"],
    ['run hash.int_find --series binary_heap', 'needs a map, and this is a queue'],
    ['run multimap.text_find_small --series *', 'more than the limit of 256 series'],
    ['run hash.int_find --size 5', "unknown option '--size'. Did you mean '--sizes'?"],
    ['gate --bse main', "Did you mean '--base'?"],
    ['gate', 'needs --base'],
    ['run --all --series ,', 'expected at least one name'],
    ['rnu', "Did you mean 'run'?"],
    ['run', 'Name a test'],
    ['run --all --config typo.json', "unknown key 'round'. Did you mean 'rounds'?"],
    ['run --all --config none.json', 'none.json: it does not exist'],
    ['run --all --seed x', 'Expected a number'],
    ['run --all --shard 3/2', 'I from 1 to N'],
    ['run --all --sizes 20000000', 'the limit of 10000000'],
    ['run --all --corpus short.txt', 'has 4 words, and hash.text_find needs 2000'],
    ['run multimap.* --corpus short.txt', 'has 4 distinct words, and multimap.text_find_small needs 400'],
    ['run --all --out short.txt/x', 'part of its path is a file'],
    ['run --all --out site', 'index.html: pbds-bench did not write it'],
    ['run --all --out taken', 'is not a results file'],
    ['run --suite escape.mjs', "key 'id': it becomes a file name"],
    ['run --suite chart.mjs', "key 'charts.0.file'"],
    ['run --suite typo.mjs', "unknown key 'size'. Did you mean 'sizes'?"],
    ['run --suite broken.mjs', 'broken.mjs: Unexpected end of input'],
    ['run --suite empty.mjs', 'default export must be a benchmark'],
    ['report site', 'holds no results'],
    ['report newer', 'has format version 2'],
    ['explain cc_hash_mask_prime_1div2_nsth_map', 'is impossible. Mask range hashing'],
  ])('%s', async (line, message) => {
    const folder = folderWith(files);
    const { status, stdout, stderr } = await cli(folder, ...line.split(' '));
    expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(message), '']]);
    expect(existsSync(join(folder, 'results'))).toBe(false);
  });
});

it('lists, explains, and gives help and its version', async () => {
  const folder = folderWith();
  expect(JSON.parse((await cli(folder, 'list', '--json')).stdout)).toHaveLength(25);
  expect((await cli(folder, 'explain', 'branch.split_join')).stdout).toContain('n_set (baseline)');
  expect((await cli(folder, 'explain', 'lu_count_set')).stdout).toContain(
    "new ListUpdateSet([], { policy: 'counter' })",
  );
  expect(await cli(folder, 'run', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
  expect((await cli(folder, '--version')).stdout.trim()).toBe(jsonAt(root, 'package.json').version);
});
