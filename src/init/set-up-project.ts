import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { repositoryRoot } from '../project/git.js';
import { packageManagerOf } from '../project/package-manager.js';
import { buildSteps, preparationOf } from '../project/preparation.js';
import { installRootOf } from '../project/workspace.js';
import { prepareFolder, writeAtomically } from '../system/write-file.js';
import { findBenchmarks, type BenchmarkFile } from './find-benchmarks.js';
import { runners, workflowText } from './workflow.js';

const examplePath = 'bench/example.mjs';
const example = `// Each series is a function to time. Import your own code by a relative path, and call it in place of these:
// the gate then runs this file on two versions of that code.
const numbers = Array.from({ length: 1000 }, (_, index) => (index * 7919) % 1000);

export default {
  id: 'example',
  series: {
    'sort an array': () => [...numbers].sort((a, b) => a - b),
    'sort a typed array': () => Float64Array.from(numbers).sort(),
  },
};
`;

export interface SetUp {
  benchmarks: BenchmarkFile[];
  manager: string;
  /** Relative to the current folder. */
  files: { path: string; isWritten: boolean }[];
  next: string;
}

/** Writes what a gate needs into the current project. A file that exists is left as it is. */
export async function setUpProject(): Promise<SetUp> {
  const here = realpathSync('.');
  const repository = await repositoryRoot(here).catch(() => undefined);
  const top = repository ?? installRootOf(here) ?? here;
  const { name: manager } = packageManagerOf(installRootOf(here, top) ?? here);
  const benchmarks = await findBenchmarks(here);
  const hadConfig = existsSync('bench.config.json');
  const suites = benchmarks.length > 0 ? benchmarks.map(({ path }) => path) : [examplePath];
  const fromTop = (folder: string): string => relative(top, folder).split(sep).join('/');
  const steps = (await preparationOf(here, top, undefined)).map(({ command, cwd }) => ({
    command,
    folder: fromTop(cwd),
  }));
  const contents = {
    ...(benchmarks.length === 0 && !hadConfig && { [examplePath]: example }),
    'bench.config.json': `${JSON.stringify({ $schema: './node_modules/pbds-bench/dist/bench.schema.json', suites }, null, 2)}\n`,
    [relative(here, join(top, '.github/workflows/pbds-bench.yml'))]: workflowText(
      manager,
      steps,
      fromTop(here),
    ),
  };
  const files = Object.entries(contents).map(([path, text]) => {
    const isWritten = lstatSync(path, { throwIfNoEntry: false }) === undefined;
    if (isWritten) prepareFolder(dirname(path), text.length);
    if (isWritten) writeAtomically(path, text);
    return { path, isWritten };
  });
  const canGate = repository !== undefined && (benchmarks.length > 0 || hadConfig);
  const build =
    canGate && (await buildSteps(here, top)).some(({ cwd }) => cwd === here)
      ? `${manager} run build && `
      : '';
  return {
    benchmarks,
    manager,
    files,
    next: `${build}${runners[manager]} pbds-bench ${canGate ? 'gate --base HEAD' : 'run'}`,
  };
}
