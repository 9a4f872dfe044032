// Gives the base the working tree's package versions. With no lock file, a plain install would give it newer ones.
import {
  constants,
  copyFileSync,
  cpSync,
  existsSync,
  lstatSync,
  readlinkSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { dependenciesOf, isOwnCode, readManifest } from '../../project/manifest.js';
import { packageManagerOf } from '../../project/package-manager.js';
import { inBuildOrder } from '../../project/workspace.js';
import { isInside } from '../../system/paths.js';

/** The top folders of the base and of the working tree. */
interface Roots {
  root: string;
  workingRoot: string;
}

/**
 * Copies the installed packages. A link into the working tree becomes a link to the same place in the base. Installed
 * copies of the project's own code are left out, for the install to make.
 */
function copyPackages(folder: string, { root, workingRoot }: Roots): void {
  const [from, to] = [
    join(workingRoot, relative(root, folder), 'node_modules'),
    join(folder, 'node_modules'),
  ];
  if (!lstatSync(from, { throwIfNoEntry: false })?.isDirectory()) return;
  cpSync(from, to, {
    recursive: true,
    force: false,
    mode: constants.COPYFILE_FICLONE,
    filter(path, copy) {
      if (!lstatSync(path).isSymbolicLink()) return true;
      const target = resolve(dirname(path), readlinkSync(path));
      const inBase = isInside(target, workingRoot) ? relative(dirname(path), target) : target;
      if (!lstatSync(copy, { throwIfNoEntry: false })) symlinkSync(inBase, copy);
      return false;
    },
  });
  for (const [name, range] of Object.entries(dependenciesOf(readManifest(dirname(from)))))
    if (isOwnCode(range)) rmSync(join(to, name), { recursive: true, force: true });
}

/**
 * Fills an install root of the base with the working tree's packages. The install then keeps the versions that satisfy
 * the base's package.json.
 */
export async function seedInstall(folder: string, roots: Roots): Promise<void> {
  const working = join(roots.workingRoot, relative(roots.root, folder));
  const { name, lockFile: ownLock } = packageManagerOf(folder);
  if (ownLock !== undefined || !existsSync(working)) return;
  const { lockFile } = packageManagerOf(working);
  const installedLock = join(working, 'node_modules/.pnpm/lock.yaml');
  if (name === 'npm' && !existsSync(installedLock)) {
    for (const one of [folder, ...(await inBuildOrder(folder, folder))]) copyPackages(one, roots);
  } else if (lockFile !== undefined) copyFileSync(lockFile, join(folder, basename(lockFile)));
  else if (existsSync(installedLock)) copyFileSync(installedLock, join(folder, 'pnpm-lock.yaml'));
}
