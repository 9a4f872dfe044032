// Digests of what a result was measured from, so that `--resume` notices an edit.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { PlannedTest } from '../config/plan.js';
import type { TestResult } from '../results/format.js';
import { builtFile, isHarness, isOurBuild } from '../system/package-info.js';

type Imports = NonNullable<TestResult['imports']>;

function hashOf(label: unknown, files: Iterable<string>): string {
  const hash = createHash('sha256').update(JSON.stringify(label));
  for (const file of files) hash.update(existsSync(file) ? readFileSync(file) : 'missing');
  return hash.digest('hex');
}

/** The hash covers this package's build and the modules that export the series. */
export function sourceHashOf({ series, kind }: PlannedTest): string {
  return hashOf(
    series.map(({ name, code }) => (kind === 'command' ? code : name)),
    new Set([builtFile('source.sha256'), ...series.map(({ module }) => module)]),
  );
}

/** Returns a digest of all the other files that the series' processes loaded. */
export function importsOf(loaded: readonly string[]): Imports {
  const files = [...new Set(loaded)]
    .filter((file) => !isOurBuild(file) && !isHarness(file))
    .map((file) => relative('.', file))
    .sort();
  return { files, sha256: hashOf(files, files) };
}

export function areImportsUnchanged({ files, sha256 }: Imports): boolean {
  return hashOf(files, files) === sha256;
}
