// `run`'s verdicts on declared growth, for functions whose growth is known, beside a busy process.
import { join } from 'node:path';
import { growthChecksOf } from '../../../src/results/growth.js';
import { readResults } from '../../../src/results/read.js';
import { besideBusyProcesses } from '../busy-processes.js';
import { cli, printHead, printRow, scratch, writeScratch } from '../trial.js';
import { installPackages } from '../truth/install.js';
import { packages, quadratic, truthful } from './known-growth.js';

const trials = 5;

export function checkGrowth(): Promise<void> {
  installPackages('growth', [{ packages, source: '' }]);
  printHead('function', 'declared', 'runs that failed', 'unsure', 'slope of a call', 'most seconds');
  return besideBusyProcesses(1, () => {
    for (const [name, { declared, sizes, body }] of Object.entries({ ...quadratic, ...truthful })) {
      writeScratch(
        'growth/suite.js',
        `import { createRequire } from 'node:module';
        const require = createRequire(import.meta.url), make = async ({ size, ints }) => { ${body} };
        export default { id: 'known', growth: '${declared}', sizes: [${sizes.join()}], series: { one: async (inputs) => ({ run: await make(inputs) }) } };`,
      );
      const outcomes = Array.from({ length: trials }, (_, seed) => ({
        ...cli('growth', ['run', '--suite', 'suite.js', '--seed', String(seed + 1)]),
        ...growthChecksOf(readResults(join(scratch, 'growth/results'))[0]!)[0]!,
      }));
      const slopes = outcomes.map(({ found }) => found!.slope.value);
      printRow(
        name,
        declared,
        `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
        outcomes.filter(({ verdict }) => verdict === 'unsure').length,
        `${Math.min(...slopes).toFixed(2)} to ${Math.max(...slopes).toFixed(2)}`,
        Math.max(...outcomes.map(({ seconds }) => seconds)).toFixed(0),
      );
    }
  });
}
