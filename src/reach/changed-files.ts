// What differs between the two projects, whether or not any benchmark loads it.
import { join, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathMatcherOf } from '../config/patterns.js';
import { projectFiles } from '../project/project-files.js';
import { isInside, isInstalled, shownPath } from '../system/paths.js';
import { FilePairs, type Roots } from './file-pairs.js';

/**
 * Documentation, images, the files of CI and of git, and the gate's own files. A change to one counts only if a
 * benchmark or a build uses it.
 */
export const isProse = pathMatcherOf([
  '*.{md,mdx,markdown,rst,adoc,png,jpg,jpeg,gif,svg,webp,avif,ico,cpuprofile}',
  '{,*/}{LICENSE,LICENCE,NOTICE,AUTHORS,CHANGELOG,README}{,.txt}',
  '{.github,.circleci,.buildkite,.gitlab-ci.yml,.travis.yml,azure-pipelines.yml,Jenkinsfile}',
  '{,*/}{.gitignore,bench.config.json,comparison.json,comparison.txt,comparison.xml}',
]);

/**
 * Returns the source files that differ between the sides or that one side lacks, as paths in the working tree.
 * `skipped` is the results folder.
 */
export async function changedFiles(roots: Roots, skipped: string): Promise<string[]> {
  const namesIn = async (root: string, other: string): Promise<string[]> =>
    (await projectFiles(root))
      .filter((file) => !isInside(file, other) || isInside(root, other))
      .map((file) => relative(root, file));
  const names = new Set([
    ...(await namesIn(roots.current, roots.base)),
    ...(await namesIn(roots.base, roots.current)),
  ]);
  const [pairs, changed] = [new FilePairs([roots]), new Array<string>()];
  for (const name of names) {
    const file = join(roots.current, name);
    if (isInside(file, skipped) || isInstalled(name)) continue;
    if (!pairs.areAlike(file, join(roots.base, name), 'content')) changed.push(file);
    await setImmediate();
  }
  return changed;
}

/**
 * Returns a test for the changed files that are assumed to affect only the series that were seen to read them. A glob
 * is relative to `root` or to the current folder.
 */
export function ignoring(globs: readonly string[], root: string): (file: string) => boolean {
  const isListed = pathMatcherOf(globs);
  return (file) =>
    isProse(shownPath(file, root)) || isListed(shownPath(file, root)) || isListed(shownPath(file));
}
