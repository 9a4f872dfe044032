// Checks that neither side loads the other's code. If one did, the gate would pass whatever had changed.
import { sep } from 'node:path';
import { dependenciesOf, isOwnCode, readManifest } from '../../project/manifest.js';
import { packageManagerOf } from '../../project/package-manager.js';
import { installRootOf } from '../../project/workspace.js';
import { isHarness, packageRoot } from '../../system/package-info.js';
import { isInside, isInstalled, shortPath } from '../../system/paths.js';
import { haveSameContent } from '../../system/same-content.js';
import { UserError } from '../../system/user-error.js';
import type { BaseTree } from './base-tree.js';

/** The modules that each side's processes loaded. */
export interface LoadedFiles {
  base: readonly string[];
  current: readonly string[];
}

/** One side may lie inside the other, and then the inner one owns its files. */
function sideOf(file: string, { root, project }: BaseTree): keyof LoadedFiles | undefined {
  const [inBase, inProject] = [isInside(file, root), isInside(file, project)];
  if (inBase && inProject) return isInside(root, project) ? 'base' : 'current';
  return inBase ? 'base' : inProject ? 'current' : undefined;
}

function packageNameOf(file: string): string | undefined {
  const [, name] = /.*\/node_modules\/((@[^/]+\/)?[^/]+)/.exec(file.split(sep).join('/')) ?? [];
  return name;
}

/** The two sides may share one installed copy of a package only if both would have installed the same version. */
function isSameDependency(file: string, base: BaseTree): boolean {
  const name = packageNameOf(file);
  const [ours, theirs] = [installRootOf(process.cwd(), base.project), installRootOf(base.folder, base.root)];
  if (name === undefined || ours === undefined || theirs === undefined) return true;
  const [range, baseRange] = [ours, theirs].map((root) => dependenciesOf(readManifest(root))[name]);
  const [lock, baseLock] = [ours, theirs].map((root) => packageManagerOf(root).lockFile);
  return !isOwnCode(range) && range === baseRange && (!lock || !baseLock || haveSameContent(lock, baseLock));
}

/**
 * Throws if a side loaded the other's code. `preloads` is the text of Node's arguments, and the modules named there
 * belong to neither side.
 */
export function checkSidesApart(loaded: LoadedFiles, base: BaseTree, preloads: string): void {
  if (base.root === base.workingRoot) return;
  const mayBeShared = (file: string): boolean =>
    isHarness(file) ||
    preloads.includes(file) ||
    (isInstalled(file) &&
      ((isInstalled(packageRoot) && isInside(file, packageRoot)) || isSameDependency(file, base)));
  const names = { base: `the base ${base.label}`, current: 'the working tree' };
  for (const side of ['base', 'current'] as const) {
    const file = loaded[side].find((path) => (sideOf(path, base) ?? side) !== side && !mayBeShared(path));
    if (file === undefined) continue;
    throw new UserError(
      `Both sides would run the same code: ${names[side]} loads ${shortPath(file)}, which belongs to ${names[sideOf(file, base)!]}. ` +
        "Install each side's packages in its own node_modules, and import your code by a relative path or its package's name.",
    );
  }
}
