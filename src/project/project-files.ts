import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isInstalled } from '../system/paths.js';
import { nulSeparated, readGit } from './git.js';

/** The folders that builds usually write to. */
export const outputFolder = /^(dist|build|out|lib|esm|cjs)$/;

function walk(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(\.git|node_modules|dist|build|out|coverage)$/.test(entry.name)) return [];
    return entry.isDirectory() ? walk(path) : [path];
  });
}

/**
 * Lists the source files below `root`, which are those that git does not ignore. Without git, it guesses from the
 * folders' names.
 */
export async function projectFiles(root: string): Promise<string[]> {
  const listed = await readGit(['ls-files', '-z', '--cached', '--others', '--exclude-standard'], root).then(
    nulSeparated,
    () => [],
  );
  if (listed.length === 0) return walk(root);
  const paths = [...new Set(listed)].map((name) => join(root, name)).filter((path) => existsSync(path));
  const files: string[] = [];
  for (const path of paths) {
    // Git lists a submodule as one entry. What Yarn keeps in .yarn is committed, and installing needs it.
    if (isInstalled(path.slice(root.length)) && !path.includes('.yarn')) continue;
    if (!statSync(path).isDirectory() || !existsSync(join(path, '.git'))) files.push(path);
    else files.push(...(await projectFiles(path)));
  }
  return files;
}
