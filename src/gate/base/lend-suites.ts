// Running the working tree's benchmark files on the base's code.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { isHarness, packageRoot } from '../../system/package-info.js';
import { ancestorsOf, isInside, isInstalled, shortPath } from '../../system/paths.js';
import { temporaryFolder } from '../../system/temporary-folder.js';
import { UserError } from '../../system/user-error.js';
import type { BaseTree } from './base-tree.js';

const benchmarkFolder = /^_*(bench(es|marks?)?|perf)_*$/i;
const fixtureName = /(^|[\\/._-])fixtures?[\\/._-]|\.bench\./i;

/**
 * A suite; the imports and the data in the benchmark folder that holds it; and imports that are named as fixtures.
 * Lending any more could put the working tree's library on both sides.
 */
export function benchmarkFiles(suite: string, loaded: readonly string[], root: string): string[] {
  const folder = ancestorsOf(dirname(suite), root).find(
    (candidate) =>
      candidate !== root && isInside(candidate, root) && benchmarkFolder.test(basename(candidate)),
  );
  const helpers = loaded.filter(
    (file) =>
      isInside(file, root) &&
      !isInstalled(relative(root, file)) &&
      ((folder !== undefined && isInside(file, folder)) || fixtureName.test(relative(root, file))),
  );
  return [...new Set([suite, ...helpers, ...(folder === undefined ? [] : dataFilesIn(folder))])];
}

/** Whether a suite loads any of the project's files but its `own`. One that does not holds the code which it measures. */
export function importsLibrary(loaded: readonly string[], own: readonly string[], root: string): boolean {
  return loaded.some(
    (file) => isInside(file, root) && !isInstalled(file) && !isHarness(file) && !own.includes(file),
  );
}

function dataFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : dataFilesIn(path);
    return entry.isFile() && !/\.[cm]?[jt]sx?$|^package\.json$/.test(entry.name) ? [path] : [];
  });
}

/** A base with some of the working tree's files in place of its own. */
export interface Loan {
  /** The lent files, by the base's paths. */
  files: string[];
  /** Where a path of the base now is, and the reverse. They differ if the base had to be copied. */
  placeOf: (path: string) => string;
  originOf: (path: string) => string;
  /** Gives the base its own files back. */
  remove: () => void;
}

/** Copies a user's folder, so that it may be written to. Its installed packages are links to the original's. */
function copyInto(scratch: string, original: string): string {
  const root = join(scratch, 'base');
  cpSync(original, root, {
    recursive: true,
    verbatimSymlinks: true,
    filter(path) {
      if (basename(path) === 'node_modules')
        symlinkSync(path, join(root, relative(original, path)), 'junction');
      return !['node_modules', '.git'].includes(basename(path));
    },
  });
  const above = ancestorsOf(dirname(original)).find((folder) => existsSync(join(folder, 'node_modules')));
  if (above) symlinkSync(join(above, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  return root;
}

/** Whether writing at `path` would stay inside `root`. A link on the way may lead out of it. */
function staysInside(path: string, root: string): boolean {
  return isInside(realpathSync(ancestorsOf(dirname(path)).find((folder) => existsSync(folder))!), root);
}

/** The change that adds the first suite usually adds this package too, so the base has none for the suite to import. */
function lendThisPackage(folder: string, root: string): void {
  const linkIn = (place: string): string => join(place, 'node_modules', 'pbds-bench');
  if (ancestorsOf(folder).some((place) => existsSync(linkIn(place))) || !staysInside(linkIn(folder), root))
    return;
  mkdirSync(dirname(linkIn(folder)), { recursive: true });
  symlinkSync(packageRoot, linkIn(folder), 'junction');
}

export function lend(base: BaseTree, files: readonly string[]): Loan {
  const scratch =
    files.length > 0 && base.checkedOutAtMs === undefined ? temporaryFolder('base', base.root) : undefined;
  const root = scratch ? copyInto(scratch.path, base.root) : base.root;
  const move = (from: string, to: string) => (path: string) =>
    isInside(path, from) ? join(to, relative(from, path)) : path;
  const placeOf = move(base.root, root);
  const replaced = new Map<string, Buffer | undefined>();
  for (const file of files) {
    const twin = placeOf(base.locate(file));
    if (!staysInside(twin, root)) {
      throw new UserError(
        `${shortPath(file)} has no place inside the base ${base.label}. Pass a git ref to --base.`,
      );
    }
    mkdirSync(dirname(twin), { recursive: true });
    replaced.set(twin, existsSync(twin) ? readFileSync(twin) : undefined);
    rmSync(twin, { force: true });
    cpSync(file, twin, { dereference: true });
    lendThisPackage(dirname(twin), root);
  }
  return {
    files: files.map((file) => base.locate(file)),
    placeOf,
    originOf: move(root, base.root),
    remove() {
      if (scratch) {
        scratch.remove();
        return;
      }
      for (const [twin, content] of replaced) {
        if (content) writeFileSync(twin, content);
        else rmSync(twin, { force: true });
      }
    },
  };
}
