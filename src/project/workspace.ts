import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { parse } from 'yaml';
import { z } from 'zod';
import { limits } from '../system/limits.js';
import { ancestorsOf } from '../system/paths.js';
import { readText } from '../system/read-text.js';
import { repositoryRoot } from './git.js';
import { dependenciesOf, readManifest } from './manifest.js';
import { packageManagerOf, runners } from './package-manager.js';
import { projectFiles } from './project-files.js';

function memberGlobs(root: string): string[] {
  const file = join(root, 'pnpm-workspace.yaml');
  if (!existsSync(file)) return readManifest(root)?.workspaces ?? [];
  const { text } = readText(file, 'workspace file', limits.configBytes);
  return (
    z.object({ packages: z.array(z.string()) }).safeParse(parse(text, { logLevel: 'silent' })).data
      ?.packages ?? []
  );
}

function memberTest(root: string): (folder: string) => boolean {
  const globs = memberGlobs(root).map((glob) => glob.replace(/^(!?)\.\/|\/$/g, '$1'));
  const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const isMatch = picomatch(
    globs.filter((glob) => /^[^!]/.test(glob)),
    { ignore },
  );
  return (folder) => folder !== root && isMatch(relative(root, folder).split(sep).join('/'));
}

/** The nearest folder with a package.json, no higher than `top`. */
export function packageOf(folder: string, top?: string): string | undefined {
  return ancestorsOf(folder, top).find((candidate) => existsSync(join(candidate, 'package.json')));
}

/**
 * Returns the folder from which the package around `folder` is installed: the root of its workspace, or else the
 * package itself.
 */
export function installRootOf(folder: string, top?: string): string | undefined {
  const own = packageOf(folder, top);
  if (own === undefined || packageManagerOf(own).lockFile !== undefined) return own;
  return ancestorsOf(own, top).find((root) => memberTest(root)(own)) ?? own;
}

/**
 * Returns the workspace members that `member` depends on, and then `member` itself. For the root, it returns all
 * members. Each comes after its dependencies.
 */
export async function inBuildOrder(root: string, member: string): Promise<string[]> {
  if (memberGlobs(root).length === 0) return [];
  const members = (await projectFiles(root))
    .filter((file) => basename(file) === 'package.json')
    .map((file) => dirname(file))
    .filter(memberTest(root));
  const byName = new Map(members.map((folder) => [readManifest(folder)?.name, folder]));
  const [seen, ordered] = [new Set<string>(), new Array<string>()];
  const visit = (folder: string | undefined): void => {
    if (folder === undefined || seen.has(folder)) return;
    seen.add(folder);
    for (const name of Object.keys(dependenciesOf(readManifest(folder)))) visit(byName.get(name));
    ordered.push(folder);
  };
  (member === root ? members : [member]).forEach(visit);
  return ordered;
}

/** Whether the package around `folder` has been installed. */
export function isInstalledAt(folder: string, top?: string): boolean {
  const root = installRootOf(folder, top);
  return root !== undefined && ['node_modules', '.pnp.cjs'].some((name) => existsSync(join(root, name)));
}

/**
 * Returns the command that runs pbds-bench from `folder`. In a member of a workspace, Yarn 2 and later see only that
 * member's commands.
 */
export function runnerIn(folder: string, top?: string): string {
  const root = installRootOf(folder, top) ?? folder;
  const own = packageOf(folder, top) ?? root;
  const { name, install } = packageManagerOf(root);
  const isOfRoot = own !== root && !('pbds-bench' in dependenciesOf(readManifest(own)));
  return isOfRoot && install.includes('immutable') ? 'yarn run --top-level' : runners[name];
}

/** The repository, or else the workspace or the package, that holds the current folder. */
export function projectRoot(): Promise<string> {
  const here = realpathSync('.');
  return repositoryRoot(here).catch(() => installRootOf(here) ?? here);
}
