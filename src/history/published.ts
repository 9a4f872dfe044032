// Published versions as a timeline. Each version is a copy of the project in which that release replaces the package.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { z } from 'zod';
import type { BaseTree } from '../gate/base/base-tree.js';
import { readManifest } from '../project/manifest.js';
import { projectFiles } from '../project/project-files.js';
import { packageOf, projectRoot } from '../project/workspace.js';
import { execute } from '../system/execute.js';
import { linkTree } from '../system/link-tree.js';
import { ancestorsOf, isInside, isInstalled } from '../system/paths.js';
import { temporaryFolder } from '../system/temporary-folder.js';
import { messageOf, UserError } from '../system/user-error.js';
import type { Timeline } from './timeline.js';
import type { PlannedSuite } from './trees.js';
import { chooseVersions, splitVersions } from './version-list.js';

/** npm prints a single value in place of a list that has one element. */
const listing = z.object({
  versions: z.preprocess((given) => [given].flat(), z.array(z.string())),
  'dist-tags': z.record(z.string(), z.string()),
});

/** Runs npm in an empty project with the user's .npmrc, since the user's own project may forbid npm. */
async function npm(args: string[], folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  const settings = ancestorsOf(process.cwd(), await projectRoot())
    .map((one) => join(one, '.npmrc'))
    .find((path) => existsSync(path));
  if (settings) cpSync(settings, join(folder, '.npmrc'));
  // On Windows, npm is a batch file, which only the shell can start.
  const [program, ...words] = [
    ...(process.platform === 'win32' ? ['cmd.exe', '/d', '/c'] : []),
    'npm',
    ...args,
  ];
  return (await execute(program!, words, { cwd: folder })).stdout;
}

async function versionsOf(name: string, wanted: string): Promise<string[]> {
  const { path, remove } = temporaryFolder('npm');
  const answer = await npm(['view', name, 'versions', 'dist-tags', '--json'], path)
    .catch((error: unknown) => {
      throw new UserError(
        `Cannot list the published versions of ${name}. Check its name, and npm's registry. npm said:\n${messageOf(error)}`,
      );
    })
    .finally(remove);
  const { versions, 'dist-tags': tags } = listing.parse([JSON.parse(answer)].flat()[0]);
  return chooseVersions(name, wanted, versions, tags);
}

/**
 * Returns the folder of the installed copy that the suites load, if any. Among several copies, it is the least deeply
 * nested.
 */
function installedPlaceOf(name: string, loaded: readonly string[], root: string): string | undefined {
  const mark = sep + join('node_modules', name) + sep;
  return loaded
    .filter((file) => file.includes(mark) && isInside(file, root))
    .map((file) => file.slice(0, file.lastIndexOf(mark) + mark.length - 1))
    .sort((a, b) => a.split('node_modules').length - b.split('node_modules').length)[0];
}

/**
 * Installs each `name@version` with its dependencies nested inside it, and returns the node_modules folder. Peer
 * dependencies come from the project.
 */
async function download(packages: readonly string[], folder: string): Promise<string> {
  const flags = [
    '--install-strategy=shallow',
    '--legacy-peer-deps',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  await npm(['install', ...flags, ...packages], folder);
  return join(folder, 'node_modules');
}

/** Under Yarn's Plug'n'Play, the `name@version` of each archived package that the suites load. A version's copy of the project installs those with npm. */
function archivedPackagesOf(loaded: readonly string[]): Map<string, string> {
  const folders = loaded.flatMap(
    (file) => /^.*\.zip[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [],
  );
  const manifests = [...new Set(folders)].flatMap((folder) => readManifest(folder) ?? []);
  return new Map(manifests.map(({ name, version }) => [name!, `${name!}@${version!}`]));
}

function replace(source: string, target: string): void {
  rmSync(target, { recursive: true, force: true });
  mkdirSync(dirname(target), { recursive: true });
  renameSync(source, target);
}

/**
 * Replaces the project's own package with a release. Its development tools stay, unless the release depends on another
 * version of one.
 */
function replaceOwn(source: string, target: string): void {
  const namesIn = (folder: string): string[] =>
    existsSync(join(source, folder))
      ? readdirSync(join(source, folder)).map((name) => join(folder, name))
      : [];
  const packages = namesIn('node_modules').flatMap((path) => (path.includes('@') ? namesIn(path) : [path]));
  for (const path of [...namesIn('').filter((name) => name !== 'node_modules'), ...packages])
    replace(join(source, path), join(target, path));
}

export async function publishedTimeline(
  text: string,
  suites: readonly PlannedSuite[],
  hasCommands: boolean,
): Promise<Timeline> {
  const loaded = suites.flatMap(({ module, files = [] }) => [module, ...files]);
  const here = realpathSync('.');
  const project = await projectRoot();
  const home = packageOf(here, project) ?? here;
  const ownName = readManifest(home)?.name;
  const { name = ownName, wanted } = splitVersions(text);
  if (name === undefined)
    throw new UserError(
      `There is no package.json with a name here. Name the package: --versions PACKAGE@${wanted}.`,
    );
  const isOwn =
    name === ownName &&
    (hasCommands ||
      suites.some(
        ({ benchmarkFiles, files = [] }) =>
          benchmarkFiles?.importsLibrary &&
          files.some(
            (file) => isInside(file, home) && !isInstalled(file) && !benchmarkFiles.own.includes(file),
          ),
      ));
  const archived = archivedPackagesOf(loaded);
  const usualPlace = join(home, 'node_modules', name);
  const isUsed = archived.delete(name) || (hasCommands && existsSync(usualPlace));
  const place = isOwn ? home : isUsed ? usualPlace : installedPlaceOf(name, loaded, project);
  if (place === undefined)
    throw new UserError(
      `No suite loads ${name} as it starts, from this project or its node_modules, so all of its versions would give the same result. Import it in a suite.`,
    );
  const versions = await versionsOf(name, wanted);
  const files = [...(await projectFiles(project)), ...loaded].filter(
    (file) => isInside(file, project) && !isInstalled(relative(project, file)),
  );
  const installs = [...new Set(files.flatMap((file) => ancestorsOf(dirname(file), project)))]
    .map((folder) => join(folder, 'node_modules'))
    .filter((folder) => existsSync(folder));
  // The package's current files are not copied, since one of them could stand in for a file that a release lacks.
  const copied = files.filter((file) => !isOwn || !isInside(file, home));
  return {
    versions: versions.map((version) => ({ name: version, label: version })),
    notes: [],
    accepted: [],
    lacksSuites: true,
    async prepare(index) {
      const version = versions[index]!;
      const { path, remove } = temporaryFolder('version', project);
      const root = join(path, 'project');
      const locate = (file: string): string => {
        if (!isInside(file, project))
          throw new UserError(`${file} is outside the project ${project}. Move it in.`);
        return join(root, relative(project, file));
      };
      try {
        const downloaded = join(await download([`${name}@${version}`], join(path, 'download')), name);
        for (const file of new Set(copied))
          cpSync(file, locate(file), { recursive: true, verbatimSymlinks: true });
        for (const folder of installs) linkTree(folder, locate(folder));
        if (archived.size > 0)
          linkTree(
            await download([...archived.values()], join(path, 'others')),
            locate(join(project, 'node_modules')),
          );
        (isOwn ? replaceOwn : replace)(downloaded, locate(place));
        mkdirSync(locate(here), { recursive: true });
      } catch (error) {
        remove();
        throw error;
      }
      const label = `${name}@${version}`;
      const tree: BaseTree = {
        label,
        lastingName: label,
        folder: locate(here),
        root,
        workingRoot: project,
        project,
        checkedOutAtMs: Date.now(),
        notes: [],
        locate,
        steps: [],
        prepare: () => Promise.resolve(),
        remove,
      };
      return { tree, isPlain: false };
    },
    changedFiles: () => Promise.resolve(undefined),
    remove: () => undefined,
  };
}
