// `npm run bench:peers [-- FAMILY…]`: measures, and prints the ratios. A family is any glob of the ids after `peers.`,
// such as `btree` or `hash.int_*`. With --chart, it also redraws the chart in docs/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../src/index.js';
import { renderPng } from '../../src/report/charts/png.js';
import { machineText } from '../../src/report/wording.js';
import { builtFile, packageRoot } from '../../src/system/package-info.js';
import { messageOf } from '../../src/system/user-error.js';
import { ratioChart, ratioTables } from './figures.js';
import { ratiosOf } from './ratios.js';

const guide =
  "A ratio is our time or memory over the fastest other library's, or over `Map`'s for a hash table, with its 95% interval. " +
  'Ours have their default options unless a row says otherwise, and the others their fastest comparator. "Text" keys are a ' +
  'book\'s first words, with repeats, and "phrase" keys are distinct. Finds ask for random keys, and a "miss" for absent ones.';

async function comparePeers(args: readonly string[]): Promise<void> {
  const families = args.filter((arg) => arg !== '--chart');
  const { results } = await run({
    suites: [builtFile('benchmarks/peers/suite.js')],
    ids: families.map((family) => `peers.${family}${family.includes('.') ? '' : '.*'}`),
    out: join(packageRoot, 'results/peers'),
    ...{ rounds: 4, passes: 3, timeoutSeconds: 300, memoryLimitMb: 4096 },
    onResult({ id, series }) {
      console.error(id);
      for (const { name, error } of series)
        if (error !== undefined) throw new Error(`${id}: ${name} failed: ${error}`);
    },
  });
  const ratios = results.flatMap(ratiosOf);
  const machine = machineText(results[0]!);
  console.log(`${guide}\n\n${ratioTables(ratios)}`);
  if (!args.includes('--chart')) return;
  writeFileSync(join(packageRoot, 'docs/peer-ratios.png'), renderPng(ratioChart(ratios, machine)));
}

await comparePeers(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 2;
});
