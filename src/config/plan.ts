import type { Chart } from '../define.js';
import { isTimed } from '../kinds.js';
import { suggest, UserError } from '../system/user-error.js';
import type { SeriesEntry, TestEntry } from './catalog.js';
import { firstDistinct, type Corpus } from './corpus.js';
import { commandsId, type Options, type Settings } from './options.js';
import { matching, settingFor } from './patterns.js';
import { namesIn, selectSeries } from './select-series.js';
import { takeShard } from './shard.js';
import { largeSizes } from './sizes.js';

export interface Selection {
  /** Test ids or globs. If there are none, the tests of the user's suites are selected. */
  ids?: string[] | undefined;
  /** Selects the study's tests and those of the user's suites. */
  all?: boolean | undefined;
  /** The share of the tests that this machine runs, written as "I/N". */
  shard?: string | undefined;
}

export interface PlannedTest extends TestEntry {
  series: (SeriesEntry & { style: number })[];
}

/** A rough measure of a test's duration: each series has a process to start, and then some work at each size. */
export function costOf({ series, sizes, kind }: TestEntry): number {
  return (series.length + Number(isTimed(kind))) * (10 + sizes.length);
}

export function settingsFor(
  { tuning, kind }: Pick<TestEntry, 'tuning' | 'kind'>,
  options: Options,
): Settings {
  const { settings, choosesRounds, isQuick } = options;
  const firstRounds = choosesRounds ? tuning.firstRounds?.[isTimed(kind) ? 'timed' : 'weighed'] : undefined;
  return {
    ...settings,
    ...(isQuick && tuning.quick),
    rounds: Math.min(settings.rounds, firstRounds ?? Infinity),
  };
}

function selectTests(
  catalog: readonly TestEntry[],
  { ids = [], all }: Selection,
  options: Options,
): TestEntry[] {
  const known = catalog.map(({ id }) => id);
  const expand = (pattern: string, where: string): string[] => {
    const found = matching(pattern, known);
    if (found.length > 0) return found;
    const advice =
      pattern === commandsId
        ? "Pass --command, or name your commands under the config's 'commands'."
        : suggest(pattern, known);
    throw new UserError(`Unknown test '${pattern}'${where}. ${advice}`);
  };
  for (const { pattern, series } of options.tests) {
    const found = expand(pattern, " under the config's 'tests'");
    const names = series.length > 0 ? catalog.filter(({ id }) => found.includes(id)).flatMap(namesIn) : [];
    const unknown = series.find((one) => matching(one.pattern, names).length === 0)?.pattern;
    if (unknown !== undefined)
      throw new UserError(
        `Unknown series '${unknown}' under the config's 'tests.${pattern}'. ${suggest(unknown, names)}`,
      );
  }
  const chosen = ids.flatMap((pattern) => expand(pattern, ''));
  const tests = catalog.filter(
    (test) => all === true || (ids.length > 0 ? chosen.includes(test.id) : test.home === 'project'),
  );
  if (tests.length === 0)
    throw new UserError(
      "Name a test, or pass --all, --suite FILE or --command CMD. 'pbds-bench list' shows the tests.",
    );
  return tests;
}

function sizesFor(test: TestEntry, options: Options, corpus: Corpus): number[] {
  const { words = false, distinctWords = 0 } = test.needs;
  const reachable = largeSizes.filter((size, index) => !words || size <= corpus.count || index === 0);
  const asked =
    settingFor(options, test.id, 'sizes') ?? options.sizes ?? (options.isLarge ? reachable : undefined);
  const sizes = (test.sizeless ? undefined : asked) ?? test.sizes;
  const refuse = (has: number, needs: number, what: string, fix: string): never => {
    throw new UserError(
      `The corpus ${corpus.name} has ${has} ${what}, and ${test.id} needs ${needs}. Use a longer text${fix}.`,
    );
  };
  if (words && sizes.at(-1)! > corpus.count)
    refuse(corpus.count, sizes.at(-1)!, 'words', ' or smaller --sizes');
  const distinct = firstDistinct(corpus, distinctWords).length;
  if (distinct < distinctWords) refuse(distinct, distinctWords, 'distinct words', '');
  return sizes;
}

/** A series that no chart lists goes into all of them. */
function chartsFor({ charts, series }: TestEntry): Chart[] {
  const unlisted = series
    .map(({ name }) => name)
    .filter((name) => !charts.some((chart) => chart.series.includes(name)));
  return charts.map((chart) => ({ ...chart, series: [...chart.series, ...unlisted] }));
}

/**
 * Gives each series that has no style one that is unused in all of its tests, so that it looks the same in every chart.
 */
function assignStyles(tests: readonly TestEntry[]): PlannedTest[] {
  const assigned = new Map<string, number>();
  const styleOf = (series: SeriesEntry): number | undefined => series.style ?? assigned.get(series.name);
  for (const series of tests.flatMap((test) => test.series)) {
    if (styleOf(series) !== undefined) continue;
    const company = tests.filter((test) => test.series.some(({ name }) => name === series.name));
    const taken = new Set(company.flatMap((test) => test.series.map(styleOf)));
    let style = series.baseline ? 0 : 1;
    while (taken.has(style)) style++;
    assigned.set(series.name, style);
  }
  return tests.map((test) => ({
    ...test,
    series: test.series.map((series) => ({ ...series, style: styleOf(series)! })),
  }));
}

/** Decides what to measure. Every error that can be found without measuring is thrown here. */
export function makePlan(
  catalog: readonly TestEntry[],
  selection: Selection,
  options: Options,
  corpus: Corpus,
): PlannedTest[] {
  const styled = assignStyles(catalog);
  const tests = selectTests(styled, selection, options);
  const narrowed = options.series ? selectSeries(tests, options.series) : tests;
  const plan = assignStyles(
    narrowed.map((test) => ({ ...test, sizes: sizesFor(test, options, corpus), charts: chartsFor(test) })),
  );
  return selection.shard === undefined ? plan : takeShard(plan, selection.shard, costOf);
}
