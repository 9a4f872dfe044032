import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { repositoryRoot } from '../project/git.js';
import { dependenciesOf, readManifest } from '../project/manifest.js';
import { packageManagerOf } from '../project/package-manager.js';
import { preparationOf, type Step } from '../project/preparation.js';
import { installRootOf, isInstalledAt, packageOf } from '../project/workspace.js';
import { prepareFolder, writeAtomically } from '../system/write-file.js';
import { conditionFlags, preScriptOf } from './bench-scripts.js';
import { findBenchmarks, type Found } from './find-benchmarks.js';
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

export interface SetUp extends Found {
  /** Whether the project depends on this package, as the workflow needs it to. */
  isDependency: boolean;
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
  const { benchmarks, passedOver } = await findBenchmarks(here);
  const places = benchmarks.map(({ path }) => dirname(join(here, path)));
  const packages = [...new Set([here, ...places].flatMap((folder) => packageOf(folder, top) ?? []))];
  const hadConfig = existsSync('bench.config.json');
  const suites = benchmarks.length > 0 ? benchmarks.map(({ path }) => path) : [examplePath];
  const fromTop = (folder: string): string => relative(top, folder).split(sep).join('/');
  const preScript = preScriptOf(here);
  const ownBuild = preScript && `${manager} run ${preScript}`;
  const usual = await preparationOf(here, top, undefined, places);
  const installs = usual.filter(({ installs }) => installs);
  const steps = ownBuild ? [...installs, { command: ownBuild, cwd: here }] : usual;
  const within = ({ command, cwd }: Step): string =>
    cwd === here ? command : `(cd ${JSON.stringify(relative(here, cwd))} && ${command})`;
  const nodeArgs = conditionFlags(packages);
  const config = {
    $schema: './node_modules/pbds-bench/dist/bench.schema.json',
    suites,
    ...(nodeArgs.length > 0 && { nodeArgs }),
    gate: { affected: true, ...(ownBuild && { prepare: steps.map(within).join(' && ') }) },
  };
  const attributes = join(top, '.gitattributes');
  const contents = {
    ...(benchmarks.length === 0 && !hadConfig && { [examplePath]: example }),
    'bench.config.json': `${JSON.stringify(config, null, 2)}\n`,
    [relative(here, join(top, '.github/workflows/pbds-bench.yml'))]: workflowText({
      managers: [manager, ...installs.map(({ cwd }) => packageManagerOf(cwd).name)],
      preparation: steps.map(({ command, cwd }) => ({ command, folder: fromTop(cwd) })),
      folder: fromTop(here),
      hasSubmodules: existsSync(join(top, '.gitmodules')),
      hasLfs: existsSync(attributes) && readFileSync(attributes, 'utf8').includes('filter=lfs'),
    }),
  };
  const files = Object.entries(contents).map(([path, text]) => {
    const isWritten = lstatSync(path, { throwIfNoEntry: false }) === undefined;
    if (isWritten) prepareFolder(dirname(path), text.length);
    if (isWritten) writeAtomically(path, text);
    return { path, isWritten };
  });
  const canGate = repository !== undefined && (benchmarks.length > 0 || hadConfig);
  const before = steps.filter(
    ({ cwd, installs }) =>
      canGate && (installs ? cwd !== installRootOf(here, top) && !isInstalledAt(cwd, top) : cwd === here),
  );
  const build = before.map((step) => `${within(step)} && `).join('');
  return {
    benchmarks,
    passedOver,
    isDependency: [here, installRootOf(here, top) ?? here].some(
      (folder) => 'pbds-bench' in dependenciesOf(readManifest(folder)),
    ),
    manager,
    files,
    next: `${build}${runners[manager]} pbds-bench ${canGate ? 'gate --base HEAD' : 'run'}`,
  };
}
