import { spawn } from 'node:child_process';
import { trackProcess } from './cleanup.js';
import { ownProcessGroup } from './leftovers.js';
import { UserError } from './user-error.js';

/** Git sets these inside its hooks, where they would point a checkout's commands at the user's repository. */
const repositoryVariables = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|OBJECT_DIRECTORY)$/;

export interface Execution {
  cwd: string;
  env?: NodeJS.ProcessEnv | undefined;
  input?: string | undefined;
}

/**
 * Resolves with the output. Rejects with its last lines, or with a UserError if the program is absent.
 * Without `args`, the command is shell text.
 */
export function execute(
  command: string,
  args: readonly string[] | undefined,
  { cwd, env, input }: Execution,
): Promise<{ stdout: string; stderr: string }> {
  const inherited = Object.entries(process.env).filter(([name]) => !repositoryVariables.test(name));
  const child = spawn(command, args ?? [], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    shell: !args,
    detached: ownProcessGroup,
  });
  if (child.pid !== undefined) child.once('exit', trackProcess(child.pid));
  child.stdin.on('error', () => undefined).end(input);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      // A build may print without end, so only the tail of a shell command's output is kept.
      output[name] = args ? output[name] + text : (output[name] + text).slice(-4096);
    });
  }
  return new Promise((succeed, fail) => {
    child.on('error', () => fail(new UserError(`Cannot run ${command}. Install it.`)));
    child.on('close', (code) => {
      const lines = `${output.stdout}${output.stderr}`.trim().split('\n');
      if (code === 0) succeed(output);
      else fail(new Error(lines.slice(-15).join('\n') || `exit code ${code ?? 'none'}`));
    });
  });
}
