import { existsSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { projectFiles } from '../project/project-files.js';
import { ancestorsOf, shortPath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';

export const scriptName = /(?<!\.d)\.[cm]?[jt]sx?$/;

/**
 * Returns the scripts that a glob or a folder matches, except those that git ignores. It returns undefined for the path
 * of a plain file.
 */
export async function expandSuitePattern(pattern: string): Promise<string[] | undefined> {
  // The folders that exist are taken literally, even if their names contain brackets.
  const folder = ancestorsOf(pattern).find((path) => existsSync(path))!;
  const glob = relative(folder, pattern).split(sep).join('/') || '**';
  if (!statSync(folder).isDirectory() || !picomatch.scan(glob).isGlob) return undefined;
  const isMatch = picomatch(glob);
  const files = (await projectFiles(folder)).filter(
    (file) => scriptName.test(file) && isMatch(relative(folder, file).split(sep).join('/')),
  );
  if (files.length === 0) throw new UserError(`No script matches the suite ${shortPath(pattern)}.`);
  return files.sort();
}
