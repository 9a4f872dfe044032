import { existsSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { projectFiles } from '../project/project-files.js';
import { ancestorsOf, shortPath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';

export const scriptName = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** The scripts that a glob or a folder stands for, but for those that git ignores. Undefined for a plain path. */
export async function expandSuitePattern(pattern: string): Promise<string[] | undefined> {
  // The folders that exist are taken as they are spelt, brackets and all.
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
