import { realpathSync } from 'node:fs';
import { execute, type Execution } from '../system/execute.js';

/**
 * Runs git and returns its output. In the user's repository, git must neither refresh the index nor fetch what a
 * partial clone lacks.
 */
export async function readGit(
  args: readonly string[],
  cwd: string,
  input?: Execution['input'],
): Promise<string> {
  const env = { GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', LC_ALL: 'C' };
  return (await execute('git', args, { cwd, env, input })).stdout.replace(/\r?\n$/, '');
}

/** Splits the output of a git command that was run with -z. */
export function nulSeparated(answer: string): string[] {
  return answer.split('\0').filter((item) => item !== '');
}

/** Rejects with git's reason. */
export async function repositoryRoot(folder: string): Promise<string> {
  return realpathSync(await readGit(['rev-parse', '--show-toplevel'], folder));
}
