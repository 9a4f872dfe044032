import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Suite, TestEntry } from '../../config/catalog.js';
import type { PlannedTest } from '../../config/plan.js';
import { readManifest } from '../../project/manifest.js';
import type { SeriesName } from '../../results/series-name.js';
import type { Unit } from '../../results/format.js';
import type { SuiteFile } from '../../protocol.js';
import { packageRoot } from '../../system/package-info.js';
import { UserError } from '../../system/user-error.js';
import type { BaseTree } from './base-tree.js';

export interface BaseSeries extends SeriesName, SuiteFile {
  /** This is undefined if the suite leaves the unit to the default, or to the built-in test that it extends. */
  unit: Unit | undefined;
  /** The base has this series only because it was given the working tree's suite. */
  isNew?: boolean;
}

/** Returns the folder of pbds-bench in the base, which is either pbds-bench itself or a project that has it installed. */
function basePackage(folder: string): string | undefined {
  const found = [folder, join(folder, 'node_modules', 'pbds-bench')].find(
    (candidate) => readManifest(candidate)?.name === 'pbds-bench',
  );
  return found ?? (dirname(folder) === folder ? undefined : basePackage(dirname(folder)));
}

/** The base's own build of one of the study's modules. */
export function builtInModuleOf(module: string, base: BaseTree): string {
  const root = basePackage(base.folder);
  const inBase = root && join(root, relative(packageRoot, module));
  // A search upwards from the base may find our own build, which would then be compared with itself.
  if (
    inBase &&
    existsSync(inBase) &&
    (root !== packageRoot || base.folder === process.cwd() || base.folder === root)
  )
    return inBase;
  throw new UserError(
    `The base ${base.label} has no build of pbds-bench for the built-in tests. Run 'npm ci' there, or gate your own tests with --suite.`,
  );
}

export function seriesIn({ module, loading, settings, tests }: Suite): BaseSeries[] {
  return tests.flatMap(({ id, series, unit }) =>
    series.map((name) => ({ test: id, series: name, module, loading, settings, unit })),
  );
}

/**
 * Returns the base's series that the working tree no longer has, either in a planned test or in a test that was
 * removed.
 */
export function missingSeries(
  base: readonly BaseSeries[],
  catalog: readonly TestEntry[],
  plan: readonly PlannedTest[],
): SeriesName[] {
  return base
    .filter(({ test, series }) => {
      const [known, planned] = [catalog, plan].map((tests) => tests.find(({ id }) => id === test));
      if (known === undefined) return true;
      return (
        planned !== undefined && ![...known.series, ...planned.series].some(({ name }) => name === series)
      );
    })
    .map(({ test, series }) => ({ test, series }))
    .filter(
      (name, index, all) =>
        all.findIndex(({ test, series }) => test === name.test && series === name.series) === index,
    );
}
