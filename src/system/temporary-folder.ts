import { accessSync, constants, mkdtempSync, realpathSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { track } from './cleanup.js';
import { fileProblem, UserError } from './user-error.js';

export const temporaryRemedy = 'Fix that, or set TMPDIR to another folder.';

export interface TemporaryFolder {
  path: string;
  remove: () => void;
}

/**
 * Returns the system's temporary folder. If that is on another file system than `like`, it returns a folder beside
 * `like` where possible.
 */
function parentFor(like: string | undefined): string {
  if (like === undefined || statSync(tmpdir()).dev === statSync(like).dev) return tmpdir();
  try {
    accessSync(dirname(like), constants.W_OK);
    return dirname(like) !== like && statSync(dirname(like)).dev === statSync(like).dev
      ? dirname(like)
      : tmpdir();
  } catch {
    return tmpdir();
  }
}

/**
 * Creates an empty folder that is removed however this process ends. Where possible, it is on the same file system as
 * `like`, so that its files are as fast to read.
 */
export function temporaryFolder(purpose: string, like?: string): TemporaryFolder {
  try {
    const path = realpathSync(mkdtempSync(join(parentFor(like), `pbds-bench-${purpose}-`)));
    return { path, remove: track({ path }).remove };
  } catch (error) {
    throw new UserError(
      `Cannot make a temporary folder in ${tmpdir()}: ${fileProblem(error)}. ${temporaryRemedy}`,
    );
  }
}

/** A folder of ours in the user's cache. It may not exist yet. */
export function cacheFolder(name: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'pbds-bench', name);
}
