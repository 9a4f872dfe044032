// `npm run bench:peers [-- FAMILY…]`: measures, and prints the ratios. A family is any glob of the ids after `peers.`,
// such as `btree` or `hash.int_*`. A run of all families also rewrites the figures in docs/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../src/index.js';
import { renderPng } from '../../src/report/charts/png.js';
import { machineText } from '../../src/report/wording.js';
import { builtFile, packageRoot } from '../../src/system/package-info.js';
import { messageOf } from '../../src/system/user-error.js';
import { ratioChart, ratioTables } from './figures.js';
import { isMissed, ratiosOf } from './ratios.js';

async function comparePeers(families: readonly string[]): Promise<void> {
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
  const aims = ratios.filter(({ target }) => target !== undefined);
  const page = [
    '# Every figure against other libraries',
    `Written by \`npm run bench:peers\`: ${machine}. [Performance](performance.md) explains the tests.`,
    `A ratio is our time or memory over the other's, with its 95% interval. Of ${aims.length} targets, ${aims.filter(isMissed).length} are missed.`,
    ratioTables(ratios),
  ].join('\n\n');
  console.log(page);
  if (families.length > 0) return;
  writeFileSync(join(packageRoot, 'docs/peer-figures.md'), `${page}\n`);
  writeFileSync(join(packageRoot, 'docs/peer-ratios.png'), renderPng(ratioChart(ratios, machine)));
}

await comparePeers(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 2;
});
