import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtFile } from '../system/package-info.js';
import { temporaryFolder } from '../system/temporary-folder.js';
import { writeAtomically } from '../system/write-file.js';

let copy: string | undefined;

/**
 * Returns the script that a worker starts from. Yarn's Plug'n'Play loads the rules of whichever project holds a script,
 * and the working tree's rules would clash with the base's. Under Plug'n'Play, the script is therefore a copy outside
 * both projects, which lasts until this process exits.
 */
export function workerEntry(): string {
  if (process.versions.pnp === undefined) return builtFile('src/worker/bundle.cjs');
  if (copy === undefined) {
    copy = temporaryFolder('worker').path;
    writeAtomically(join(copy, 'package.json'), '{ "type": "module" }');
    for (const name of ['bundle.cjs', 'module-hooks.js'])
      copyFileSync(builtFile(`src/worker/${name}`), join(copy, name));
  }
  return join(copy, 'bundle.cjs');
}
