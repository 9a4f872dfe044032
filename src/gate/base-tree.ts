import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, realpathSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { track } from '../system/cleanup.js';
import { ownProcessGroup } from '../system/leftovers.js';
import { messageOf, UserError } from '../system/user-error.js';

/** The other side of a gate, on disk. */
export interface BaseTree {
  label: string;
  /** What corresponds to the current folder. */
  folder: string;
  /** What corresponds to a path of the working tree. */
  locate(path: string): string;
  remove(): void;
}

/** Set inside git hooks, where they would point the checkout's commands at the user's repository. */
const repositoryVariables = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|OBJECT_DIRECTORY)$/;

/** Resolves with stdout, or rejects with the end of the output. Without `args`, the command is shell text. */
function execute(command: string, args: string[] | undefined, cwd: string): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !repositoryVariables.test(name)),
  );
  const child = spawn(command, args ?? [], {
    cwd,
    env,
    shell: !args,
    detached: ownProcessGroup,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (child.pid !== undefined) child.once('exit', track({ pid: child.pid }));
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk: Buffer) => (stdout = (stdout + chunk.toString()).slice(-4096)));
  child.stderr.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-4096)));
  return new Promise((succeed, fail) => {
    child.on('error', () =>
      fail(new UserError(`Cannot run ${command}. Install it, or pass a folder to --base.`)),
    );
    child.on('close', (code) => {
      if (code === 0) succeed(stdout.trim());
      else
        fail(
          new Error(
            `${stdout}${stderr}`.trim().split('\n').slice(-15).join('\n') || `exit code ${code ?? 'none'}`,
          ),
        );
    });
  });
}

function git(args: string[], cwd: string, explain: (output: string) => string): Promise<string> {
  return execute('git', args, cwd).catch((error: unknown) => {
    throw error instanceof UserError ? error : new UserError(explain(messageOf(error)));
  });
}

function defaultPreparation(folder: string): string {
  if (!existsSync(join(folder, 'package.json'))) return '';
  const install = existsSync(join(folder, 'package-lock.json')) ? 'ci' : 'install';
  return `npm ${install} --include=dev && npm run build --if-present`;
}

/** Clones rather than adds a worktree, which would write to the user's repository. */
async function checkOut(
  ref: string,
  preparation: string | undefined,
  note: (message: string) => void,
): Promise<BaseTree> {
  const here = process.cwd();
  const root = await git(
    ['rev-parse', '--show-toplevel'],
    here,
    () => `--base '${ref}' is not a folder, and git finds no repository here to look for a ref in.`,
  );
  const commit = await git(
    ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`],
    here,
    () => `--base '${ref}' is neither a folder nor a commit. In a shallow clone, fetch it first.`,
  );
  const checkout = realpathSync(mkdtempSync(join(tmpdir(), 'pbds-bench-base-')));
  const remove = track({ path: checkout });
  try {
    const cannot = (output: string): string => `Cannot check out ${ref}: ${output}`;
    await git(['clone', '--quiet', '--shared', '--no-checkout', '--', root, checkout], here, cannot);
    // A shallow repository is copied rather than shared, and the copy may lack the commit.
    await git(['fetch', '--quiet', '--update-shallow', '--no-tags', 'origin', commit], checkout, cannot);
    await git(['checkout', '--quiet', '--detach', commit], checkout, cannot);
    const locate = (path: string): string => {
      const inside = relative(root, realpathSync(path));
      if (inside.split(sep)[0] !== '..' && !isAbsolute(inside)) return join(checkout, inside);
      throw new UserError(
        `${path} is outside the repository ${root}, so ${ref} has no version of it. Move it in.`,
      );
    };
    const folder = existsSync(locate(here)) ? locate(here) : checkout;
    const packageFolder =
      preparation !== undefined || existsSync(join(folder, 'package.json')) ? folder : checkout;
    const command = preparation ?? defaultPreparation(packageFolder);
    if (command !== '') {
      note(`Preparing ${ref}: ${command}`);
      await execute(command, undefined, packageFolder).catch((error: unknown) => {
        throw new UserError(
          `Preparing ${ref} with '${command}' failed. Set another command with --prepare. It said:\n${messageOf(error)}`,
        );
      });
    }
    return { label: `${ref} (${commit.slice(0, 10)})`, folder, locate, remove };
  } catch (error) {
    remove();
    throw error;
  }
}

/** A folder is used as it is. Anything else is a git ref, checked out and prepared in a temporary folder. */
export async function openBase(
  refOrFolder: string,
  preparation: string | undefined,
  note: (message: string) => void,
): Promise<BaseTree> {
  if (refOrFolder === '') throw new UserError('--base is empty. Give a git ref or a folder.');
  if (!existsSync(refOrFolder) || !statSync(refOrFolder).isDirectory())
    return checkOut(refOrFolder, preparation, note);
  const folder = resolve(refOrFolder);
  const locate = (path: string): string => {
    const twin = resolve(folder, relative('.', path));
    // Comparing a file with itself would pass whatever had changed.
    if (twin !== path || folder === process.cwd()) return twin;
    throw new UserError(
      `${path} is outside the current folder, so ${refOrFolder} has no version of it. Run the gate from a folder above it.`,
    );
  };
  return { label: refOrFolder, folder, locate, remove: () => undefined };
}
