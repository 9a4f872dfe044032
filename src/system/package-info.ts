import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));

export const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};

/** A file of the build. Child processes always run built code, even when this module runs from source. */
export function builtFile(path: string): string {
  return join(packageRoot, 'dist', path);
}

/** Whether a module is part of this package's build. */
export function isOurBuild(module: string): boolean {
  return module.startsWith(builtFile('/'));
}

const installedHarness =
  /[\\/]node_modules[\\/](tinybench|fastest-levenshtein|pbds-bench[\\/]dist[\\/]src)[\\/]/;

/** Whether a module is part of the worker, or of the copy that src/measure/worker-entry.ts makes. */
export function isWorkerCode(module: string): boolean {
  return module.startsWith(builtFile('src/worker/')) || /[\\/]pbds-bench-worker-\w+[\\/]/.test(module);
}

/** Whether a module is there to measure, rather than be measured: a worker's own code, and the packages that it loads. */
export function isHarness(module: string): boolean {
  return module.startsWith(builtFile('src/')) || isWorkerCode(module) || installedHarness.test(module);
}
