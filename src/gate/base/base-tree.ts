import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { preparationOf, prepare, type Step } from '../../project/preparation.js';
import { isInstalledAt, projectRoot } from '../../project/workspace.js';
import { isInside, shortPath } from '../../system/paths.js';
import { temporaryFolder } from '../../system/temporary-folder.js';
import { UserError } from '../../system/user-error.js';
import { cachedBase } from './base-cache.js';
import { baseKeyOf } from './base-key.js';
import { checkOut, findCommit, type Commit } from './checkout.js';
import { seedInstall } from './seed-install.js';

/** The other side of a gate, on disk. All paths are real. */
export interface BaseTree {
  label: string;
  /** A value for `--base` that names this same base in any clone. */
  lastingName: string;
  /** The base's counterpart of the current folder. */
  folder: string;
  /** The highest folders of the two sides that correspond. */
  root: string;
  workingRoot: string;
  /** The user's whole repository or workspace, of which a base folder may stand for only a part. */
  project: string;
  /**
   * The time at which the checkout was complete, before its build. It is undefined if the base is a folder of the
   * user's.
   */
  checkedOutAtMs: number | undefined;
  /** Warnings to show with the result. */
  notes: string[];
  /** Returns the base's counterpart of a path in the working tree. Throws if the base cannot have it. */
  locate(path: string): string;
  /** The commands that install and build a checkout. */
  steps: readonly Step[];
  /** Runs the given steps, or by default all of them. */
  prepare(steps?: readonly Step[]): Promise<void>;
  remove(): void;
}

export interface BaseRequest {
  /** The user's own command for preparing a checkout, if there is one. */
  preparation: string | undefined;
  /** The files that the user's suites load and commands name. The packages that hold them must be installed. */
  files: readonly string[];
  note: (message: string) => void;
}

/** With `isCached`, a checkout that an earlier gate prepared in the same way is used again, and a new one is kept. */
export async function openCommit(
  commit: Commit,
  { preparation, files, note }: BaseRequest,
  isCached = false,
): Promise<BaseTree> {
  const { ref } = commit;
  const homes = new Set(files.map((file) => dirname(file).split(`${sep}node_modules`)[0]!));
  const installed = [...homes].filter(
    (home) => isInside(home, commit.root) && isInstalledAt(home, commit.root),
  );
  const cached = isCached
    ? cachedBase(await baseKeyOf(commit, preparation, installed), commit.root)
    : undefined;
  const { path: root, remove } = cached ?? temporaryFolder('base', commit.root);
  try {
    const { submodules, checkedOutAtMs } = cached?.prepared ?? {
      submodules: await checkOut(commit, root),
      checkedOutAtMs: statSync(join(root, '.git/config')).mtimeMs,
    };
    const locate = (path: string): string => {
      const real = realpathSync(path);
      if (!isInside(real, commit.root)) {
        throw new UserError(
          `${path} is outside the repository ${commit.root}, so ${ref} has no version of it. Move it in.`,
        );
      }
      const inBase = join(root, relative(commit.root, real));
      const submodule = submodules.find((name) => isInside(inBase, join(root, name)));
      if (submodule === undefined || existsSync(inBase)) return inBase;
      throw new UserError(
        `${shortPath(path)} is in the submodule ${submodule}, which the checkout of ${ref} lacks. Start --prepare with 'git submodule update --init'.`,
      );
    };
    const folder = locate(process.cwd());
    mkdirSync(folder, { recursive: true });
    const places = installed.map((home) => join(root, relative(commit.root, home)));
    const steps = await preparationOf(folder, root, preparation, places);
    const notes = [
      ...(commit.isAhead
        ? [
            `${ref} has commits that HEAD lacks, and they count as changes too. To judge this branch alone, pass --base ${ref}... with the three dots.`,
          ]
        : []),
      ...(statSync(root).dev === statSync(commit.root).dev
        ? []
        : [
            'The base is on another file system, so work that reads files can differ with no change. Set TMPDIR to a folder on the same one.',
          ]),
    ];
    const label = `${ref} (${commit.hash.slice(0, 10)})`;
    return {
      label,
      // CI gates a merge with the base branch. On the pull request's own branch, the three dots give the commit at which it forked.
      lastingName: commit.hash.slice(0, 10) + (commit.isAhead || commit.isHead ? '' : '...HEAD'),
      folder,
      root,
      workingRoot: commit.root,
      project: commit.root,
      checkedOutAtMs,
      notes,
      locate,
      steps,
      async prepare(some = steps) {
        if (cached?.prepared) {
          if (steps.length > 0)
            note(`Using the checkout of ${ref} that an earlier gate prepared, in ${root}.`);
          return;
        }
        for (const { cwd, installs } of some)
          if (installs) await seedInstall(cwd, { root, workingRoot: commit.root });
        await prepare(some, { label: ref, top: root, note });
        cached?.keep({ submodules, checkedOutAtMs });
      },
      remove,
    };
  } catch (error) {
    remove();
    throw error;
  }
}

async function openFolder(label: string): Promise<BaseTree> {
  const [folder, here] = [realpathSync(label), realpathSync('.')];
  const project = await projectRoot();
  let [root, workingRoot] = [folder, here];
  while (workingRoot !== project && basename(root) === basename(workingRoot))
    [root, workingRoot] = [dirname(root), dirname(workingRoot)];
  const locate = (path: string): string => {
    const inBase = resolve(folder, relative('.', path));
    // Comparing a file with itself would pass whatever had changed.
    if (inBase !== path || folder === here) return inBase;
    throw new UserError(
      `${path} is outside the current folder, so ${label} has no version of it. Run the gate from a folder above it.`,
    );
  };
  return {
    label,
    lastingName: label,
    folder,
    root,
    workingRoot,
    project,
    checkedOutAtMs: undefined,
    notes: [],
    locate,
    steps: [],
    prepare: () => Promise.resolve(),
    remove: () => undefined,
  };
}

/**
 * Opens the base. A folder is used as it is, and anything else is taken as a git ref and checked out in a folder of its
 * own.
 */
export async function openBase(refOrFolder: string, request: BaseRequest): Promise<BaseTree> {
  if (refOrFolder === '') throw new UserError('--base is empty. Give a git ref or a folder.');
  const isFolder = existsSync(refOrFolder) && statSync(refOrFolder).isDirectory();
  return isFolder ? openFolder(refOrFolder) : openCommit(await findCommit(refOrFolder), request, true);
}
