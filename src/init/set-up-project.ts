import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { Suite } from '../config/catalog.js';
import { resolveOptions } from '../config/options.js';
import type { Config } from '../config/schema.js';
import { workflowsOf } from '../github/workflows.js';
import type { Progress } from '../results/listeners.js';
import { repositoryRoot } from '../project/git.js';
import { packageManagerOf } from '../project/package-manager.js';
import { mixedManagersEnv, preparationOf, type Step } from '../project/preparation.js';
import { projectFiles } from '../project/project-files.js';
import { installRootOf, isInstalledAt, packageOf, runnerIn } from '../project/workspace.js';
import { shellWord } from '../report/escape.js';
import { isInside, shownPath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import { prepareFolder, writeAtomically } from '../system/write-file.js';
import { bundlerAliases, conditionFlags, preScriptOf, scriptRunning } from './bench-scripts.js';
import { findBenchmarks, type Found } from './find-benchmarks.js';
import { ignoredProblem, installProblem, isTracked } from './uncommitted.js';
import { managerInstaller, projectNode } from './tool-versions.js';
import { trySuites, type Dead, type Trial } from './try-suites.js';

const examplePath = 'bench/example.mjs';
const example = `// Each series is a function to time. Import your own code by a relative path, and call it in place of these:
// the gate then runs this file on two versions of that code. Then change the id, since the config's gate.exclude
// leaves out 'example' so that no check passes on it.
const numbers = Array.from({ length: 1000 }, (_, index) => (index * 7919) % 1000);

export default {
  id: 'example',
  series: {
    'sort an array': () => [...numbers].sort((a, b) => a - b),
    'sort a typed array': () => Float64Array.from(numbers).sort(),
  },
};
`;

/** Changes to tests reach no benchmark, unless one is seen to load them. */
const testFiles = ['**/{test,tests,__tests__}/**', '*.{test,spec}.*'];

/** A workflow gets one machine for each `shardSeconds` that a whole gate would take. */
const [shardSeconds, mostShards] = [300, 8];

/** The trial run of `init` is stopped after this many seconds. */
const firstTrySeconds = 600;

export interface SetUp extends Found {
  manager: string;
  /** This is undefined if there were no benchmarks to try. */
  trial: Trial | undefined;
  /** For each file or task that the new config leaves out, the entry that does so. */
  excluded: string[];
  /** How many machines the new workflows use. */
  shards: number;
  /** What the user must still do to get a working gate. */
  cautions: string[];
  /** The paths are relative to the current folder. */
  files: { path: string; isWritten: boolean }[];
  next: string;
}

function writeNew(path: string, text: string): SetUp['files'][number] {
  const isWritten = lstatSync(path, { throwIfNoEntry: false }) === undefined;
  const remedy = 'Fix that, and run init again.';
  if (isWritten) prepareFolder(dirname(path), text.length, remedy);
  if (isWritten) writeAtomically(path, text, remedy);
  return { path, isWritten };
}

/**
 * Returns a step as a shell command for the folder `here`. Yarn and pnpm refuse to install inside another manager's
 * project unless they are told to.
 */
function shellTextOf({ command, cwd, installs }: Step, here: string, manager: string): string {
  const { name } = packageManagerOf(cwd);
  const isGuest = installs && name !== manager && (name === 'yarn' || name === 'pnpm');
  const settings = isGuest ? Object.entries(mixedManagersEnv).map((pair) => pair.join('=')) : [];
  const text = [...settings, command].join(' ');
  return cwd === here ? text : `(cd ${JSON.stringify(relative(here, cwd))} && ${text})`;
}

/**
 * Returns the benchmarks' folders, and the packages inside them, where the libraries to compare with are often
 * installed.
 */
async function placesOf(suites: readonly string[], here: string): Promise<string[]> {
  const folders = suites.map((path) => dirname(join(here, path)));
  const isOfBenchmarks = (folder: string): boolean => /bench|perf/i.test(relative(here, folder));
  const inner = (await projectFiles(here)).filter(
    (file) =>
      basename(file) === 'package.json' &&
      folders.some((folder) => isOfBenchmarks(folder) && isInside(file, folder)),
  );
  return [...folders, ...inner.map((file) => dirname(file))];
}

/** Escapes a name, so that as a glob it matches only itself. */
function literal(name: string): string {
  return name.replace(/[*?[\]{}()|\\]/g, '\\$&');
}

/** Adapts a step to a fresh clone, where an install cannot require a lock file that is not committed. */
async function asInClone(step: Step): Promise<Step> {
  const { lockFile, lenientInstall } = packageManagerOf(step.cwd);
  return step.installs && lockFile && !(await isTracked(lockFile))
    ? { ...step, command: lenientInstall }
    : step;
}

/**
 * Chooses what the new config excludes. A benchmark that may only lack an install or a build is not excluded, and
 * nothing is if no benchmark works.
 */
function exclusionsFor({ working, dead }: Trial, hasStepsLeft: boolean): string[] {
  const mayBeMended = ({ cause }: Dead): boolean =>
    hasStepsLeft && /Cannot find|ENOENT|does not exist|Could not resolve/.test(cause);
  return dead.flatMap((one) =>
    working === 0 || mayBeMended(one) || one.exclusion === undefined ? [] : literal(one.exclusion),
  );
}

/** Tries the project's benchmarks, and writes what a gate needs. A file that exists is left as it is. */
export async function setUpProject(builtIns: readonly Suite[], progress: Progress): Promise<SetUp> {
  const here = realpathSync('.');
  const repository = await repositoryRoot(here).catch(() => undefined);
  const top = repository ?? installRootOf(here) ?? here;
  const installRoot = installRootOf(here, top) ?? here;
  const { name: manager } = packageManagerOf(installRoot);
  const { benchmarks, scripts, passedOver } = await findBenchmarks(here);
  const suites = benchmarks.map(({ path }) => path);
  const commands = scripts.map(
    (path) => [path, scriptRunning(here, path) ?? `node ${shellWord(path)}`] as const,
  );
  const found = [...suites, ...scripts];
  const places = await placesOf(found, here);
  const runner = runnerIn(here, top);
  const packages = [...new Set([here, ...places].flatMap((folder) => packageOf(folder, top) ?? []))];
  const hadConfig = existsSync('bench.config.json');
  const preScript = preScriptOf(here);
  const ownBuild = preScript && `${manager} run ${preScript}`;
  const usual = await Promise.all((await preparationOf(here, top, undefined, places)).map(asInClone));
  const installs = usual.filter(({ installs }) => installs);
  const steps = ownBuild ? [...installs, { command: ownBuild, cwd: here }] : usual;
  const within = (step: Step): string => shellTextOf(step, here, manager);
  const canGate = repository !== undefined && (found.length > 0 || hadConfig);
  const before = steps.filter(
    ({ cwd, installs }) =>
      canGate && (installs ? cwd !== installRoot && !isInstalledAt(cwd, top) : cwd === here),
  );
  const [nodeArgs, alias] = [conditionFlags(packages), bundlerAliases(packages, found)];
  const settings: Config = {
    ...((suites.length > 0 || found.length === 0) && { suites: found.length > 0 ? suites : [examplePath] }),
    ...(commands.length > 0 && { commands: Object.fromEntries(commands) }),
    ...(nodeArgs.length > 0 && { nodeArgs }),
    ...(Object.keys(alias).length > 0 && { alias }),
  };
  const cautions: string[] = [];
  const tryOut = async (): Promise<Trial | undefined> => {
    const options = resolveOptions(hadConfig ? {} : settings);
    const hasWork = options.suites.length + Object.keys(options.commands).length > 0;
    // A gate runs a script a dozen times or more, so a slow script is not added to a new config.
    const limit = hadConfig ? {} : { commandTimeoutSeconds: options.timeoutSeconds };
    return hasWork && (hadConfig || found.length > 0)
      ? trySuites({ ...options, ...limit }, builtIns, progress)
      : undefined;
  };
  const trial = await tryOut().catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    cautions.push(`The benchmarks could not be tried, so the gate will fail too. ${error.message}`);
    return undefined;
  });
  const excluded = trial && !hadConfig ? exclusionsFor(trial, before.length > 0) : [];
  const rivals = trial && !hadConfig ? trial.rivals.map(literal) : [];
  const exclude = [...new Set([...excluded, ...rivals, ...(found.length === 0 ? ['example'] : [])])];
  const gate = {
    affected: true,
    ignore: testFiles,
    failOnDead: true,
    ...(exclude.length > 0 && { exclude }),
    ...(ownBuild && { prepare: steps.map(within).join(' && ') }),
  };
  const config = { $schema: './node_modules/pbds-bench/dist/bench.schema.json', ...settings, gate };
  const [attributes, node] = [join(top, '.gitattributes'), projectNode(here, top)];
  const managed = [installRoot, ...installs.map(({ cwd }) => cwd)];
  const shards = trial
    ? Math.max(Math.min(Math.ceil(trial.gateSeconds / shardSeconds), trial.tests, mostShards), 1)
    : 1;
  const workflows = workflowsOf({
    runner,
    managers: managed.map((folder) => packageManagerOf(folder).name),
    installers: managed.flatMap((folder) => managerInstaller(folder, top) ?? []),
    nodeVersionFile:
      node && !node.isTooOld && (await isTracked(node.file)) ? shownPath(node.file, top) : undefined,
    preparation: steps.map(({ command, cwd }) => ({ command, folder: shownPath(cwd, top) })),
    folder: shownPath(here, top),
    hasSubmodules: existsSync(join(top, '.gitmodules')),
    hasLfs: existsSync(attributes) && readFileSync(attributes, 'utf8').includes('filter=lfs'),
    shards,
  });
  const ownGate = join(top, '.github/workflows/pbds-bench.yml');
  if (existsSync(ownGate) && !readFileSync(ownGate, 'utf8').includes('upload-artifact')) {
    delete workflows['pbds-bench-comment.yml'];
    cautions.push(
      "The gate's workflow keeps no artifact, so there can be no comment on pull requests. For one, delete it and run init again.",
    );
  }
  const contents = {
    ...(found.length === 0 && !hadConfig && { [examplePath]: example }),
    'bench.config.json': `${JSON.stringify(config, null, 2)}\n`,
    ...Object.fromEntries(
      Object.entries(workflows).map(([name, text]) => [
        relative(here, join(top, '.github/workflows', name)),
        text,
      ]),
    ),
  };
  const asks = node && `${shownPath(node.file)} asks for Node ${node.version}`;
  if (node?.isTooOld)
    cautions.push(`${asks!}, which is too old for pbds-bench, so the workflow uses this one.`);
  else if (node?.isAnother && trial?.dead.length)
    cautions.push(`${asks!}, and this is ${process.versions.node}.`);
  const budget = (trial?.gateSeconds ?? 0) > firstTrySeconds ? ` --budget ${firstTrySeconds}` : '';
  if (found.length === 0 && !hadConfig)
    cautions.push(
      `The gate will fail until it has something of yours to time. Edit ${examplePath}, or add "commands" to the config.`,
    );
  const problems = [
    await ignoredProblem(Object.keys(contents)),
    await installProblem([here, installRoot], repository),
  ];
  return {
    benchmarks,
    scripts,
    passedOver,
    manager,
    trial,
    excluded,
    shards,
    cautions: [...cautions, ...problems.flatMap((problem) => problem ?? [])],
    files: Object.entries(contents).map(([path, text]) => writeNew(path, text)),
    next: `${before.map((step) => `${within(step)} && `).join('')}${runner} pbds-bench ${canGate ? `gate --base HEAD${budget}` : 'run'}`,
  };
}
