// Copies the working tree's benchmark files into the base, so that they run on the base's code.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { packageRoot } from '../../system/package-info.js';
import { ancestorsOf, isInside, shortPath } from '../../system/paths.js';
import { temporaryFolder } from '../../system/temporary-folder.js';
import { UserError } from '../../system/user-error.js';
import type { BaseTree } from './base-tree.js';

/** A base with some of the working tree's files in place of its own. */
export interface Overlay {
  /** The copied files, as paths in the base. */
  files: string[];
  /** These map a path of the base to its present place, and back. The two differ if the base folder had to be copied. */
  placeOf: (path: string) => string;
  originOf: (path: string) => string;
  /** Restores the base's own files. */
  remove: () => void;
}

/**
 * Copies a user's folder, so that the copy can be written to. The copy's installed packages are links to the
 * original's.
 */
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

/** The change that adds the first suite usually adds pbds-bench too, so the base has no copy for the suite to import. */
function linkThisPackage(folder: string, root: string): void {
  const linkIn = (place: string): string => join(place, 'node_modules', 'pbds-bench');
  if (ancestorsOf(folder).some((place) => existsSync(linkIn(place))) || !staysInside(linkIn(folder), root))
    return;
  mkdirSync(dirname(linkIn(folder)), { recursive: true });
  symlinkSync(packageRoot, linkIn(folder), 'junction');
}

export function copySuites(base: BaseTree, files: readonly string[]): Overlay {
  const scratch =
    files.length > 0 && base.checkedOutAtMs === undefined ? temporaryFolder('base', base.root) : undefined;
  const root = scratch ? copyInto(scratch.path, base.root) : base.root;
  const move = (from: string, to: string) => (path: string) =>
    isInside(path, from) ? join(to, relative(from, path)) : path;
  const placeOf = move(base.root, root);
  const replaced = new Map<string, { content: Buffer; modifiedMs: number } | undefined>();
  for (const file of files) {
    const target = placeOf(base.locate(file));
    if (!staysInside(target, root)) {
      throw new UserError(
        `${shortPath(file)} has no place inside the base ${base.label}. Pass a git ref to --base.`,
      );
    }
    mkdirSync(dirname(target), { recursive: true });
    replaced.set(
      target,
      existsSync(target)
        ? { content: readFileSync(target), modifiedMs: statSync(target).mtimeMs }
        : undefined,
    );
    rmSync(target, { force: true });
    cpSync(file, target, { dereference: true });
    linkThisPackage(dirname(target), root);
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
      for (const [target, original] of replaced) {
        rmSync(target, { force: true });
        if (original === undefined) continue;
        writeFileSync(target, original.content);
        // A later gate on this checkout recognises built files by their modification times, so the original time is
        // restored.
        utimesSync(target, new Date(), original.modifiedMs / 1000);
      }
    },
  };
}
