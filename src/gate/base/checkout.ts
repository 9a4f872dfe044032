// Writes a commit's files into a folder of their own. The user's repository is only read.
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { nulSeparated, readGit, repositoryRoot } from '../../project/git.js';
import { execute } from '../../system/execute.js';
import { temporaryRemedy } from '../../system/temporary-folder.js';
import { diskProblemIn, messageOf, UserError } from '../../system/user-error.js';

export interface Commit {
  ref: string;
  hash: string;
  /** The top folder of the repository. */
  root: string;
  /** The ref has commits that HEAD lacks. */
  isAhead?: boolean;
  isHead?: boolean;
}

export function hashOf(ref: string, root: string): Promise<string | undefined> {
  const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`];
  return readGit(args, root).catch(() => undefined);
}

export async function adviceOnUnknown(ref: string, root: string): Promise<string> {
  for (const remote of (await readGit(['remote'], root)).split('\n')) {
    if (await hashOf(`${remote}/${ref}`, root))
      return `There is no local branch of that name: use '${remote}/${ref}'.`;
  }
  return (await readGit(['rev-parse', '--is-shallow-repository'], root)) === 'true'
    ? 'This clone is shallow, so fetch it first. In GitHub Actions, raise fetch-depth.'
    : 'Check its spelling, or fetch it first.';
}

export async function findCommit(ref: string): Promise<Commit> {
  const root = await repositoryRoot(process.cwd()).catch((error: unknown) => {
    const reason = messageOf(error);
    const problem = reason.includes('not a git repository')
      ? 'git finds no repository here to look for a ref in.'
      : `git cannot look for a ref here. ${error instanceof UserError ? '' : 'It said:\n'}${reason}`;
    throw new UserError(`--base '${ref}' is not a folder, and ${problem}`);
  });
  const name = ref.replace(/\.\.\.(HEAD)?$/, '');
  const hash = await hashOf(name, root);
  if (hash === undefined)
    throw new UserError(
      `--base '${ref}' is neither a folder nor a commit. ${await adviceOnUnknown(name, root)}`,
    );
  const shared = await readGit(['merge-base', hash, 'HEAD'], root).catch(() => undefined);
  if (name === ref) {
    const isHead = hash === (await hashOf('HEAD', root));
    return { ref, hash, root, isHead, isAhead: shared !== undefined && shared !== hash };
  }
  if (shared !== undefined) return { ref, hash: shared, root };
  throw new UserError(
    `${name} and HEAD have no commit in common here. If the clone is shallow, fetch more of it.`,
  );
}

/**
 * The git settings that a checkout needs to write files as the repository does, and to reach objects that it never
 * fetched: its remotes, credentials and LFS set-up. They are passed in the environment, so that no secret is written to
 * disk.
 */
async function fetchSettings(root: string): Promise<NodeJS.ProcessEnv> {
  const wanted =
    /^(remote\..+\.(url|promisor|partialclonefilter|uploadpack|proxy)|(http|credential|url|filter)\..+|lfs\.(?!storage).+|core\.(sshcommand|autocrlf|eol|symlinks|attributesfile))$/;
  const settings = nulSeparated(await readGit(['config', '--local', '--includes', '--list', '-z'], root))
    .map((entry) => entry.split(/\n(.*)/s))
    .filter(([key]) => wanted.test(key!));
  const inherited = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  const env: NodeJS.ProcessEnv = {
    GIT_TERMINAL_PROMPT: '0',
    GIT_CONFIG_COUNT: String(inherited + settings.length),
  };
  settings.forEach(([key, value = 'true'], index) => {
    const isRelativeRemote = key!.endsWith('.url') && value.startsWith('.');
    env[`GIT_CONFIG_KEY_${inherited + index}`] = key;
    env[`GIT_CONFIG_VALUE_${inherited + index}`] = isRelativeRemote ? resolve(root, value) : value;
  });
  return env;
}

/**
 * Creates an empty repository that borrows the user's objects and refs. `git clone` cannot do that from a shallow or
 * partial clone.
 */
async function borrowRepository(root: string, folder: string): Promise<void> {
  const pathOf = async (name: string): Promise<string> =>
    resolve(root, await readGit(['rev-parse', '--git-path', name], root));
  const format = await readGit(['rev-parse', '--show-object-format'], root);
  await readGit(['init', '--quiet', '--template=', `--object-format=${format}`], folder);
  writeFileSync(join(folder, '.git/objects/info/alternates'), `${await pathOf('objects')}\n`);
  for (const name of ['shallow', 'info/attributes']) {
    if (existsSync(await pathOf(name))) cpSync(await pathOf(name), join(folder, '.git', name));
  }
  // The tags are copied because builds often ask git for the latest one.
  const tags = await readGit(['for-each-ref', '--format=create %(refname) %(objectname)', 'refs/tags'], root);
  await readGit(['update-ref', '--stdin'], folder, tags && `${tags}\n`);
}

function isLfsPointer(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return (
    stats?.isFile() === true &&
    stats.size < 1024 &&
    readFileSync(path, 'utf8').startsWith('version https://git-lfs')
  );
}

/** Git can report success with files left out, or with LFS pointers in place of their contents. */
async function verify(root: string, folder: string, gitSaid: string): Promise<void> {
  const [missing] = nulSeparated(await readGit(['ls-files', '-z', '--deleted'], folder));
  if (missing !== undefined) throw new Error(`${gitSaid.trim()}\n${missing} is missing`.trim());
  const pointer = nulSeparated(await readGit(['ls-files', '-z', ':(attr:filter=lfs)'], folder)).find(
    (name) =>
      isLfsPointer(join(folder, name)) && existsSync(join(root, name)) && !isLfsPointer(join(root, name)),
  );
  if (pointer !== undefined) throw new Error(`${pointer} is only a git-lfs pointer`);
}

/**
 * Fills the empty `folder` with all of the commit's files, or throws. Submodules are taken from those of the working
 * tree. Returns the paths of the submodules that could not be checked out.
 */
export async function checkOut({ ref, hash, root }: Commit, folder: string): Promise<string[]> {
  try {
    await borrowRepository(root, folder);
    const env = await fetchSettings(root);
    const { stderr } = await execute('git', ['checkout', '--quiet', '--detach', hash], { cwd: folder, env });
    await verify(root, folder, stderr);
    // Relative URLs of submodules are resolved against the origin.
    const origin = await readGit(['config', 'remote.origin.url'], root).catch(() => root);
    await readGit(
      [
        'config',
        'remote.origin.url',
        origin.startsWith('.') ? resolve(root, origin) : origin.replace(/^(https?:\/\/)[^/@]*@/, '$1'),
      ],
      folder,
    );
    const lacking: string[] = [];
    for (const entry of nulSeparated(await readGit(['ls-files', '-z', '--stage'], folder))) {
      const [, inner, path] = /^160000 (\w+) .*?\t(.*)/s.exec(entry) ?? [];
      if (path === undefined) continue;
      const source = join(root, path);
      const isThere = existsSync(join(source, '.git')) && (await hashOf(inner!, source)) !== undefined;
      const within = isThere ? await checkOut({ ref, hash: inner!, root: source }, join(folder, path)) : [''];
      lacking.push(...within.map((name) => join(path, name)));
    }
    return lacking;
  } catch (error) {
    const output = messageOf(error);
    const disk = diskProblemIn(output);
    if (disk) throw new UserError(`Cannot check out ${ref} in ${folder}: ${disk}. ${temporaryRemedy}`);
    const remedy = /\blfs\b/i.test(output)
      ? `It has files in Git LFS: install git-lfs, and run 'git lfs install' and 'git lfs fetch origin ${hash}'.`
      : 'If this is a partial clone, its remote must be reachable; or clone without --filter.';
    throw new UserError(`Cannot check out all of ${ref}. ${remedy} Git said:\n${output}`);
  }
}
