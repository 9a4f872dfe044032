// The only file that joins the harness to the built-in study.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { claims } from '../../benchmarks/claims.js';
import { registry } from '../../benchmarks/index.js';
import type { Suite } from '../config/catalog.js';
import type { Conclusions, ReferenceFigures } from '../define-claim.js';
import { outlineOf } from '../suite/load-suite.js';
import { builtFile, packageRoot } from '../system/package-info.js';

export function builtInSuites(): Suite[] {
  return Object.entries(registry).map(([file, benchmarks]) => ({
    module: builtFile(join('benchmarks', file)),
    isBuiltIn: true,
    tests: benchmarks.map((benchmark) => ({ ...outlineOf(benchmark), legend: benchmark.legend })),
  }));
}

export function studyConclusions(): Conclusions {
  const reference = JSON.parse(
    readFileSync(join(packageRoot, 'data', 'cpp-reference.json'), 'utf8'),
  ) as ReferenceFigures;
  return { claims, reference };
}

/** The study's tests in its own order, then the others. */
export function inStudyOrder<T extends { id: string }>(tests: readonly T[]): T[] {
  const ids = Object.values(registry).flatMap((benchmarks) => benchmarks.map(({ id }) => id));
  const placeOf = ({ id }: T): number => (ids.includes(id) ? ids.indexOf(id) : ids.length);
  return tests.toSorted((a, b) => placeOf(a) - placeOf(b));
}
