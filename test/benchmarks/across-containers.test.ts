import { join } from 'node:path';
import { expect, it } from 'vitest';
import { acrossContainers } from '../../benchmarks/across-containers.js';
import { brief, cli, jsonAt } from '../support/cli.js';
import { folderWith, root } from '../support/files.js';

it('races a workload over the containers that match, and says what each is', async () => {
  const folder = folderWith({ 'bench.config.json': brief });
  const { status } = await cli(
    folder,
    'run',
    '--sizes',
    '60',
    '--suite',
    join(root, 'examples/across-containers.mjs'),
  );
  const { series } = jsonAt(folder, 'results/my.word_count.json');
  expect([status, series.map(({ code }) => code)]).toEqual([
    0,
    ['Map', 'CcHashMap', 'GpHashMap', 'RbTreeMap', 'BTreeMap'].map((name) => `new ${name}()`),
  ]);
  expect(new Set(series.map(({ points }) => points[0].checksum)).size).toBe(1);
});

it('asks for a series only when it is measured', () => {
  const asked = [];
  const series = acrossContainers(
    '*_tree_set',
    (make, name) => (asked.push(name), { run: () => make().add(1).size }),
  );
  expect([series.rb_tree_set({}).run(), asked]).toEqual([1, ['rb_tree_set']]);
});

it.each([
  ['rb_tre_map', "matches 'rb_tre_map'"],
  ['cc_hash_mask_prime_1div2_nsth_map', 'only with exponential sizes'],
])('refuses %s with the reason', (name, reason) => {
  expect(() => acrossContainers(name, () => () => 1)).toThrow(reason);
});
