import type { Chart, GrowthBound, Legend, SeriesInfo } from '../define.js';
import type { Fault } from '../faults.js';
import { kindOf, kinds, type Kind } from '../kinds.js';
import type { Environment, SeriesResult } from '../results/format.js';
import type { SuiteFile } from '../protocol.js';
import { canTellGrowth, tellingSizes } from '../stats/growth-bound.js';
import type { SuiteSettings, Tuning } from '../suite-settings.js';
import type { Program } from '../system/runtime.js';
import { suggest, UserError } from '../system/user-error.js';
import type { Outline } from './outline.js';
import { parseSizes } from './sizes.js';

/** The tests that one module exports. */
export interface Suite extends SuiteFile {
  /**
   * The modules that were loaded with the suite. This is undefined for the built-in suites, which need no process to
   * list them.
   */
  files?: string[];
  /** Why the suite has no tests, or may lack some of them. */
  fault?: Fault | undefined;
  tests: (Outline & { legend?: Legend | undefined; command?: boolean })[];
}

export interface SeriesEntry extends SeriesInfo, SuiteFile {
  name: string;
  baseline: boolean;
  /** The `stateless` option of the benchmark that defines this series. */
  stateless: boolean;
  role?: SeriesResult['role'];
  runtime?: SeriesResult['runtime'];
  /**
   * These are set in a twin, which is a copy of a series on another platform: the original's name, and the program that
   * runs the copy.
   */
  twinOf?: string;
  program?: Program;
}

export interface TestEntry {
  id: string;
  module: string;
  title: string;
  description: string;
  kind: Kind;
  growth: GrowthBound | undefined;
  per: string;
  sizes: number[];
  /** The test has no sizes, so it is measured once, under the size 1. */
  sizeless: boolean;
  series: SeriesEntry[];
  /** All the series that the test's suites list, even after `series` has been narrowed. */
  seriesNames: string[];
  charts: Chart[];
  needs: NonNullable<Outline['needs']>;
  scaled: boolean;
  stateless: boolean;
  legend: Legend | undefined;
  /** If a user's suite defines the test or adds to it, `home` and `tuning` are that suite's. */
  home: SuiteSettings['home'];
  tuning: Tuning;
  /** The compiler that built the C++ series, if the test has any. */
  compiler?: string;
  runtimes?: Environment['runtimes'];
}

function seriesOf(
  { series, seriesInfo, stateless = false }: Outline,
  { module, loading, settings }: Suite,
  baselines: string[],
): SeriesEntry[] {
  const info = new Map(Object.entries(seriesInfo ?? {}));
  return series.map((name) => ({
    ...info.get(name),
    name,
    module,
    loading,
    settings,
    baseline: baselines.includes(name),
    stateless,
  }));
}

function newEntry(test: Suite['tests'][number], suite: Suite): TestEntry {
  const { module, settings } = suite;
  const { id, unit = 'ns' } = test;
  const source = `${module}: ${id}`;
  if (test.cold && unit !== 'ns')
    throw new UserError(`${source} is a memory test, so it cannot be cold. Leave that out.`);
  if (test.longest && kindOf(test) !== 'longest')
    throw new UserError(
      `${source} is a ${kindOf(test)} test, so it has no longest step. Leave one of the two out.`,
    );
  const sizes = parseSizes(test.sizes ?? [1], source);
  if (test.growth && !canTellGrowth(sizes)) {
    throw new UserError(
      `${source} declares its growth, which takes three sizes that are each twice the last. Give it sizes: [${tellingSizes(test.sizes ? sizes : [2000]).join(', ')}].`,
    );
  }
  const baselines = [test.baseline ?? test.series[0]!].flat();
  const charts = test.charts ?? [{ file: `${id}.png`, series: test.series }];
  const stranger = [...baselines, ...charts.flatMap(({ series }) => series)].find(
    (name) => !test.series.includes(name),
  );
  if (stranger !== undefined)
    throw new UserError(`${source} has no series '${stranger}'. ${suggest(stranger, test.series)}`);
  return {
    id,
    module,
    title: test.title ?? id,
    description: test.description ?? '',
    kind: kindOf(test),
    growth: test.growth,
    per: test.per ?? kinds[kindOf(test)].per,
    sizes,
    sizeless: test.sizes === undefined,
    series: seriesOf(test, suite, baselines),
    seriesNames: [...test.series],
    charts,
    needs: test.needs ?? {},
    scaled: test.scaled ?? false,
    stateless: test.stateless ?? false,
    legend: test.legend,
    home: settings.home,
    tuning: settings.tuning,
  };
}

function extend(entry: TestEntry, test: Outline, suite: Suite): void {
  const source = `${suite.module}: ${test.id}`;
  const taken = test.series.find((name) => entry.series.some((series) => series.name === name));
  if (taken !== undefined) throw new UserError(`${source} already has a series '${taken}'. Rename yours.`);
  const { unit } = kinds[entry.kind].declaration;
  if ((test.unit ?? unit) !== unit) throw new UserError(`${source} is measured in ${unit}.`);
  if (test.cold)
    throw new UserError(`${source} is a built-in test, and not cold. Give yours an id of its own.`);
  if (test.growth || (test.longest && entry.kind !== 'longest'))
    throw new UserError(
      `${source} is a built-in test, so it cannot be given ${test.growth ? 'growth' : 'longest'}. Give yours an id of its own.`,
    );
  if (test.sizes) entry.sizes = parseSizes(test.sizes, source);
  entry.series.push(...seriesOf(test, suite, []));
  entry.seriesNames.push(...test.series);
  entry.home = suite.settings.home;
  entry.tuning = suite.settings.tuning;
}

/**
 * Throws if two tests would write the same file. Names that differ only in case count as the same, as on some file
 * systems.
 */
function checkFileNames(entries: TestEntry[]): void {
  const owners = new Map<string, TestEntry>();
  for (const entry of entries) {
    for (const file of [`${entry.id}.json`, ...entry.charts.map((chart) => chart.file)]) {
      const owner = owners.get(file.toLowerCase());
      if (owner) {
        throw new UserError(
          `${entry.module}: ${entry.id} would write ${file}, as does ${owner.id} of ${owner.module}. Rename one.`,
        );
      }
      owners.set(file.toLowerCase(), entry);
    }
  }
}

/** All tests, in the order of definition. A user's test with a built-in id adds its series to that test. */
export function buildCatalog(suites: readonly Suite[]): TestEntry[] {
  const entries: TestEntry[] = [];
  const builtIn = new Map<string, TestEntry>();
  for (const suite of suites) {
    for (const test of suite.tests) {
      const extended = builtIn.get(test.id);
      if (extended) {
        extend(extended, test, suite);
        continue;
      }
      const entry = newEntry(test, suite);
      entries.push(entry);
      if (entry.home === 'package') builtIn.set(entry.id, entry);
    }
  }
  checkFileNames(entries);
  return entries;
}
