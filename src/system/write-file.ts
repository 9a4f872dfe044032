import { randomBytes } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, renameSync, statfsSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { track } from './cleanup.js';
import { ancestorsOf } from './paths.js';
import { fileProblem, UserError } from './user-error.js';

const withOut = 'Fix that, or choose another folder with --out.';

function withTemporaryFile(folder: string, content: string | Uint8Array, use: (path: string) => void): void {
  const path = join(folder, `.pbds-bench-${randomBytes(6).toString('hex')}.tmp`);
  const { remove } = track({ path });
  try {
    writeFileSync(path, content, { flag: 'wx', flush: true });
    use(path);
  } finally {
    remove();
  }
}

/** Readers see the old file or the whole new one. A failure leaves the old one. */
export function writeAtomically(path: string, content: string | Uint8Array, remedy = withOut): void {
  try {
    withTemporaryFile(dirname(path), content, (temporary) => renameSync(temporary, path));
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${fileProblem(error)}. ${remedy}`);
  }
}

/** Makes the folder, and proves that it can be written to and has room for `bytes`. */
export function prepareFolder(folder: string, bytes: number, remedy = withOut): void {
  try {
    // A recursive mkdir reports a read-only disk as a missing folder, so access is checked first.
    accessSync(
      ancestorsOf(resolve(folder)).find((path) => existsSync(path))!,
      constants.W_OK,
    );
    mkdirSync(folder, { recursive: true });
    withTemporaryFile(folder, 'probe', () => {
      const { bavail, bsize, blocks } = statfsSync(folder);
      // Some network file systems report no sizes at all.
      if (blocks > 0 && bavail * bsize < bytes)
        throw new Error(`the disk has under ${Math.ceil(bytes / 1e6)} MB free`);
    });
  } catch (error) {
    throw new UserError(`Cannot write to ${folder}: ${fileProblem(error)}. ${remedy}`);
  }
}
