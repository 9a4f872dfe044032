import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';

/** The words of a shell command. Quoted text counts both whole and word by word, since it may be a path or another command. */
export function wordsIn(command: string): string[] {
  const quoted = [...command.matchAll(/(['"])(.+?)\1/g)].map(([, , text]) => text!);
  return [...quoted, ...(command.match(/[^\s"'=;&|<>()]+/g) ?? [])];
}

/** The real paths of the files and folders that a shell command names, if it runs in `cwd`. */
export function pathsIn(command: string, cwd: string): string[] {
  return wordsIn(command)
    .map((word) => resolve(cwd, word))
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path));
}
