import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const stampFile = join(root, 'dist', 'source.sha256');

/** By hand, since Node 20.0 ignores readdir's `recursive`. */
export function filesIn(folder) {
  return readdirSync(resolve(root, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

/** A hash of all that the build reads. A build is current if its stamp file holds this. */
export function sourceStamp() {
  const sources = ['containers', 'benchmarks', 'src'].flatMap(filesIn).sort();
  const hash = createHash('sha256');
  for (const file of [...sources, 'scripts/build.js', 'scripts/one-file.js', 'tsconfig.json', 'package.json'])
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}
