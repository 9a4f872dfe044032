// The versions of Node and of the package managers that the project itself uses.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../project/manifest.js';
import { nodeVersionFiles, nodeVersionIn } from '../project/node-version.js';
import { packageManagerOf, type PackageManager } from '../project/package-manager.js';
import { ancestorsOf } from '../system/paths.js';

const leastNode = 20;

interface ProjectNode {
  file: string;
  version: string;
  isTooOld: boolean;
  /** It names major versions, and not the one that runs. */
  isAnother: boolean;
}

/** The nearest file that names a version of Node. One that names a single version comes before a range in package.json. */
export function projectNode(folder: string, top: string): ProjectNode | undefined {
  const [found] = nodeVersionFiles.flatMap((name) =>
    ancestorsOf(folder, top).flatMap((place) => {
      const version = nodeVersionIn(place, name);
      return version === undefined ? [] : [{ file: join(place, name), version }];
    }),
  );
  if (found === undefined) return undefined;
  // An open range, or a name such as lts/*, has no highest major.
  const majors = found.version
    .split('||')
    .map((range) => Number(/^\s*[~^=v]*(\d+)/.exec(range)?.[1] ?? Infinity));
  const isAnother = majors.every((major) => major !== Infinity && major !== parseInt(process.versions.node));
  return { ...found, isTooOld: Math.max(...majors) < leastNode, isAnother };
}

function textOf(path: string | undefined): string {
  return path !== undefined && existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** By the major version of its lock file, the last pnpm that reads it and is known to work. */
const pnpmOfLock: Record<string, string> = { 5: '7', 6: '8', 9: '10' };

/** A version or a range. Undefined where the project does not tell. */
function versionOf({ name, lockFile }: PackageManager, folder: string, top: string): string | undefined {
  const declared = ancestorsOf(folder, top).flatMap((place) => [
    readManifest(place)?.packageManager ?? '',
    ...(readManifest(place)?.devEngines?.packageManager.map((tool) => `${tool.name}@${tool.version ?? ''}`) ??
      []),
    textOf(join(place, '.tool-versions')).replace(/[ \t]+/g, '@'),
  ]);
  // pnpm notes which of its versions made the install.
  const texts = [...declared, textOf(join(folder, 'node_modules/.modules.yaml'))];
  const version = new RegExp(`(?:^|packageManager"?: "?)${name}@([\\w.^~<>=|* -]+)`, 'm').exec(
    texts.join('\n'),
  )?.[1];
  if (version !== undefined || name !== 'pnpm') return version;
  return pnpmOfLock[/^lockfileVersion: '?(\d+)/m.exec(textOf(lockFile))?.[1] ?? '9'];
}

/** The command that installs the manager of the package in `folder`. Undefined for the npm that comes with Node. */
export function managerInstaller(folder: string, top: string): string | undefined {
  const manager = packageManagerOf(folder);
  const { name } = manager;
  const version =
    versionOf(manager, folder, top) ?? { npm: undefined, pnpm: 'latest', yarn: '1', bun: '1' }[name];
  // Only Yarn 1 is on npm.
  if (name === 'yarn' && !/^\D*[01]\b/.test(version!))
    return 'npm install --global --force corepack@0.34 && corepack enable yarn';
  const spec = `${name}@${version ?? ''}`;
  return version && `npm install --global --force ${/^[\w@.-]+$/.test(spec) ? spec : `'${spec}'`}`;
}
