import { closest } from 'fastest-levenshtein';

/** A fault in usage, input or environment. The CLI prints the message alone and exits with 2. */
export class UserError extends Error {
  override name = 'UserError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A sentence that names the valid name nearest to `name`. */
export function suggest(name: string, valid: readonly string[]): string {
  const completions = valid.filter((candidate) => candidate.startsWith(name));
  return valid.length === 0
    ? ''
    : `Did you mean '${closest(name, completions.length > 0 ? completions : valid)}'?`;
}

const fileProblems: Record<string, string> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'a file has that name',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

/** Returns the problem with the disk that another program's output reports, if any. */
export function diskProblemIn(output: string): string | undefined {
  const said = { ENOSPC: 'no space left', EDQUOT: 'quota exceeded', EROFS: 'read-only file system' };
  const [code] = Object.entries(said).find((signs) => new RegExp(signs.join('|'), 'i').test(output)) ?? [];
  return code && fileProblems[code];
}

export function fileProblem(error: unknown): string {
  return fileProblems[errorCode(error) ?? ''] ?? messageOf(error);
}
