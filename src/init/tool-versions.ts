// The versions of Node and of the package managers that the project itself uses.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { readManifest } from '../project/manifest.js';
import { nodeVersionFiles, nodeVersionIn } from '../project/node-version.js';
import { packageManagerOf, type PackageManager } from '../project/package-manager.js';
import { ancestorsOf } from '../system/paths.js';

const supportedNodes = '>=20.6';

interface ProjectNode {
  file: string;
  version: string;
  isTooOld: boolean;
  /** The project names major versions of Node, and the running one is not among them. */
  isAnother: boolean;
}

/**
 * Finds the nearest file that names a version of Node. A file that names a single version is preferred to a range in
 * package.json.
 */
export function projectNode(folder: string, top: string): ProjectNode | undefined {
  const [found] = nodeVersionFiles.flatMap((name) =>
    ancestorsOf(folder, top).flatMap((place) => {
      const version = nodeVersionIn(place, name);
      return version === undefined ? [] : [{ file: join(place, name), version }];
    }),
  );
  if (found === undefined) return undefined;
  // The code names of long-term releases go through the alphabet, from argon, which is Node 4.
  const initial = /^lts\/([a-z])/i.exec(found.version)?.[1]?.toLowerCase();
  const named = initial && String(4 + 2 * (initial.charCodeAt(0) - 'a'.charCodeAt(0)));
  const range = semver.validRange(named ?? found.version) ?? '*';
  const isAnother = !semver.intersects(range, String(parseInt(process.versions.node)));
  return { ...found, isTooOld: !semver.intersects(range, supportedNodes), isAnother };
}

function textOf(path: string | undefined): string {
  return path !== undefined && existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** For each major version of pnpm's lock file, the last pnpm that reads it and is known to work. */
const pnpmOfLock: Record<string, string> = { 5: '7', 6: '8', 9: '10' };

/** Returns the package manager's version or range, or undefined if the project does not say. */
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

/**
 * Returns the command that installs the package manager that `folder` uses, or undefined for the npm that comes with
 * Node.
 */
export function managerInstaller(folder: string, top: string): string | undefined {
  const manager = packageManagerOf(folder);
  const { name } = manager;
  const version =
    versionOf(manager, folder, top) ?? { npm: undefined, pnpm: 'latest', yarn: '1', bun: '1' }[name];
  // Only Yarn 1 is on npm.
  if (name === 'yarn' && !/^\D*[01]\b/.test(version!))
    return 'npm install --global --force corepack@0.34 && corepack enable yarn';
  const spec = `${name}@${version ?? ''}`;
  // From version 12, npm runs no install script unless it is allowed, and Bun needs its install script.
  const allowed = name === 'bun' ? '--allow-scripts=bun ' : '';
  return version && `npm install ${allowed}--global --force ${/^[\w@.-]+$/.test(spec) ? spec : `'${spec}'`}`;
}
