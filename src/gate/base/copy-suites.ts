// Running the working tree's benchmark files on the base's code.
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
  /** The copied files, by the base's paths. */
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
        // A later gate on this checkout tells its built files by their times.
        utimesSync(target, new Date(), original.modifiedMs / 1000);
      }
    },
  };
}
