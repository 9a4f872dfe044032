// Checks for a stale build. A side that loads built files must have built them from the sources that it has now.
import { cpSync, mkdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { readGit } from '../../project/git.js';
import { buildSteps, preparationOf, prepare, stepText } from '../../project/preparation.js';
import { outputFolder, projectFiles } from '../../project/project-files.js';
import { isHarness } from '../../system/package-info.js';
import { isInside, isInstalled, shortPath, shownPath } from '../../system/paths.js';
import { haveSameContent } from '../../system/same-content.js';
import { temporaryFolder } from '../../system/temporary-folder.js';
import { messageOf, UserError } from '../../system/user-error.js';

/** What the check for a stale build needs to know about one side. */
export interface BuiltSide {
  label: string;
  root: string;
  folder: string;
  loaded: readonly string[];
  /** The other side's root. */
  otherRoot: string;
  /** Returns whether the other side's build wrote its copy of this file. It is undefined where that is not known. */
  otherBuilt?: ((file: string) => boolean) | undefined;
}

export interface BuildContext {
  /** The user's own command for preparing a checkout, if there is one. */
  preparation: string | undefined;
  /** Folders that hold no sources. */
  skipped: readonly string[];
  note: (message: string) => void;
}

/** Builds seldom read these, so a change to one raises suspicion only if it is newer than the build. */
const seldomBuilt =
  /\.(md|txt|png|svg|csv|html|xml|ya?ml|log|tgz|cpuprofile)$|[.-](test|spec|bench)\.|(^|\/)(tests?|__tests__|docs?|\.[^/]+|bench\.config\.json)(\/|$)/;

/** Copying a folder gives its files times that are about this far apart, in any order. */
const copyingMs = 2000;

function modifiedMs(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function counterpartOf(file: string, { root, otherRoot }: BuiltSide): string {
  return join(otherRoot, relative(root, file));
}

/**
 * Looks for a cheap sign that the outputs are stale. Modification times can mislead, so such a sign alone never fails a
 * gate.
 */
function suspicionOf(
  side: BuiltSide,
  outputs: readonly string[],
  sources: readonly string[],
): string | undefined {
  const differs = (file: string): boolean => !haveSameContent(file, counterpartOf(file, side));
  const isLikely = (file: string): boolean => !seldomBuilt.test(shownPath(file, side.root));
  const builtMs = outputs.reduce((oldest, file) => Math.min(oldest, modifiedMs(file)), Infinity);
  if (!outputs.some(differs)) {
    const changed = sources.find((file) => (isLikely(file) || modifiedMs(file) >= builtMs) && differs(file));
    return changed && `${shortPath(changed)} differs between the sides, and the built files do not`;
  }
  const newer = sources.find(
    (file) => modifiedMs(file) > builtMs + copyingMs && (isLikely(file) || differs(file)),
  );
  return newer && `${shortPath(newer)} is newer than the build`;
}

/** Builds a copy of the side's own files, and returns the first output that differs from the one in use. */
async function firstStaleOutput(
  side: BuiltSide,
  files: readonly string[],
  outputs: readonly string[],
  { preparation, note }: BuildContext,
): Promise<string | undefined> {
  const { path: top, remove } = temporaryFolder('build');
  const copyOf = (file: string): string => join(top, relative(side.root, file));
  try {
    for (const file of files) cpSync(file, copyOf(file), { recursive: true, verbatimSymlinks: true });
    const folder = copyOf(side.folder);
    mkdirSync(folder, { recursive: true });
    // Install scripts often set up git hooks, which needs a repository.
    await readGit(['init', '--quiet'], top).catch(() => undefined);
    await prepare(await preparationOf(folder, top, preparation), {
      label: `a copy of ${side.label}`,
      top,
      note,
    });
    // A file that the build does not make was not built, and so is not stale.
    return outputs.find((file) => modifiedMs(copyOf(file)) > 0 && !haveSameContent(file, copyOf(file)));
  } finally {
    remove();
  }
}

/** Throws, with the build command, if the side loaded a file that its sources no longer build. */
export async function checkBuildIsFresh(side: BuiltSide, context: BuildContext): Promise<void> {
  const { label, root, folder, otherRoot } = side;
  const { preparation, note } = context;
  const builds = preparation === undefined ? await buildSteps(folder, root) : [];
  // With no build script, an install may build the package, through a script such as `prepare`.
  const steps = builds.length > 0 ? builds : await preparationOf(folder, root, preparation);
  if (steps.length === 0) return;
  const skipped = [...context.skipped, otherRoot].filter((path) => !isInside(root, path));
  const isOwn = (file: string): boolean =>
    isInside(file, root) && !skipped.some((path) => isInside(file, path));
  const files = (await projectFiles(root)).filter(isOwn);
  const [written, loaded] = [new Set(files), new Set(side.loaded)];
  const isOutput = (file: string): boolean =>
    !written.has(file) ||
    (side.otherBuilt?.(counterpartOf(file, side)) ??
      relative(root, file)
        .split(sep)
        .some((part) => outputFolder.test(part)));
  const outputs = side.loaded.filter(
    (file) => isOwn(file) && !isInstalled(relative(root, file)) && !isHarness(file) && isOutput(file),
  );
  const sources = files.filter(
    (file) => !loaded.has(file) && statSync(file, { throwIfNoEntry: false })?.isFile(),
  );
  const suspicion = outputs.length > 0 && suspicionOf(side, outputs, sources);
  if (!suspicion) return;
  note(`Checking the build of ${label}: ${suspicion}.`);
  const remedy = `Build it with ${steps.map((step) => stepText(step, root)).join(', then ')}, and gate again.`;
  const stale = await firstStaleOutput(side, files, outputs, context).catch((error: unknown) => {
    throw new UserError(`The build of ${label} may be stale: ${suspicion}. ${remedy} ${messageOf(error)}`);
  });
  if (stale !== undefined)
    throw new UserError(`${shortPath(stale)}, which ${label} loads, is stale: ${suspicion}. ${remedy}`);
}
