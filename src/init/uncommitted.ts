// Checks that what a gate needs is committed, since CI and the gate's base have nothing else.
import { resolve } from 'node:path';
import { nulSeparated, readGit } from '../project/git.js';
import { dependenciesOf, readManifest } from '../project/manifest.js';
import { shellWord } from '../report/escape.js';
import { isInside, shortPath } from '../system/paths.js';

export async function isTracked(path: string): Promise<boolean> {
  return (await readGit(['ls-files', '--', path], '.').catch(() => '')) !== '';
}

/** Returns advice on those of these files that git ignores, or undefined if it ignores none. */
export async function ignoredProblem(paths: readonly string[]): Promise<string | undefined> {
  const answer = await readGit(['check-ignore', '-z', '--stdin'], '.', paths.join('\0')).catch(() => '');
  const ignored = nulSeparated(answer).map(shellWord).join(' ');
  return ignored
    ? `Git ignores some of these files, so CI would never see them. Run: git add --force ${ignored}`
    : undefined;
}

/**
 * Returns what the user must do before the workflow can install pbds-bench, if anything. `packages` are the folders
 * that may depend on it.
 */
export async function installProblem(
  packages: readonly string[],
  repository: string | undefined,
): Promise<string | undefined> {
  const rangeIn = (folder: string): string | undefined => dependenciesOf(readManifest(folder))['pbds-bench'];
  const owner = packages.find(rangeIn);
  if (owner === undefined)
    return 'The workflow needs pbds-bench among the devDependencies. Add it before you commit.';
  const local = /^(?:file:|link:|portal:|(?=\.{0,2}\/|[^:]*\.tgz$))(.*)/.exec(rangeIn(owner)!)?.[1];
  if (local === undefined || repository === undefined) return undefined;
  const path = resolve(owner, local);
  if (!isInside(path, repository))
    return `pbds-bench is installed from ${path}, outside the repository, where CI will not find it. Copy the tarball in, and install that.`;
  if (await isTracked(path)) return undefined;
  const isIgnored = await readGit(['check-ignore', '--', path], repository).catch(() => '');
  return isIgnored
    ? `Git ignores the tarball, so the base and CI could not install it. Run: git add --force ${shortPath(path)}`
    : `Commit ${shortPath(path)} too, since the base and CI install it.`;
}
