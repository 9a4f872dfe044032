// What the commands do, without argument parsing or printing. The package exports these.
import { buildCatalog, type Suite, type TestEntry } from '../config/catalog.js';
import { loadCorpus } from '../config/corpus.js';
import { resolveOptions, type Options, type Overrides } from '../config/options.js';
import { covers } from '../config/patterns.js';
import { makePlan, type Selection } from '../config/plan.js';
import { missingSeries } from '../gate/base/base-catalog.js';
import { openBase } from '../gate/base/base-tree.js';
import { Sides } from '../gate/base/sides.js';
import { compareResults } from '../gate/compare-results.js';
import { gatePlan } from '../gate/gate-plan.js';
import { describeSuite } from '../measure/describe-suite.js';
import { runPlan } from '../measure/run-plan.js';
import { checkRoom, openSession, type Progress } from '../measure/session.js';
import { checkReportFiles, writeReport } from '../report/write-report.js';
import { emptyComparison, type Comparison } from '../results/comparison.js';
import type { TestResult } from '../results/format.js';
import { readResults } from '../results/read.js';
import { prepareFolder } from '../system/write-file.js';
import { builtInSuites, inStudyOrder, studyConclusions } from './study.js';

interface MeasureOptions extends Overrides, Selection {
  progress?: Progress | undefined;
}

export interface RunOptions extends MeasureOptions {
  /** Keeps the tests that the folder already has from the same settings. */
  resume?: boolean | undefined;
  /** Called as each test ends. */
  onResult?: ((result: TestResult) => void) | undefined;
}

export interface GateOptions extends MeasureOptions {
  /** A folder, or a git ref. */
  base: string;
}

export type CompareOptions = Pick<Overrides, 'config' | 'threshold' | 'strict' | 'tests'>;

const silence: Progress = { update: () => undefined, note: () => undefined };
/** Generous room for a test's JSON and charts, and for the page. */
const [bytesPerTest, bytesPerReport] = [400_000, 1_500_000];

export async function loadTests(options: Options): Promise<{ suites: Suite[]; catalog: TestEntry[] }> {
  const suites = builtInSuites();
  for (const module of options.suites) suites.push(await describeSuite(module, options));
  return { suites, catalog: buildCatalog(suites) };
}

export async function run({
  ids,
  all,
  shard,
  resume = false,
  progress = silence,
  onResult,
  ...overrides
}: RunOptions): Promise<{ out: string; results: TestResult[] }> {
  const options = resolveOptions(overrides);
  const { out } = options;
  const corpus = loadCorpus(options.corpus, progress.note);
  const plan = makePlan((await loadTests(options)).catalog, { ids, all, shard }, options, corpus);
  checkRoom(plan);
  prepareFolder(out, bytesPerReport + bytesPerTest * plan.length);
  checkReportFiles(out);
  if (plan.length === 0) return { out, results: [] };
  const session = await openSession(options, corpus, progress);
  const results = await runPlan(plan, session, { resume, progress, onResult });
  progress.update(1, 'charts');
  const stored = readResults(out, (problem) => progress.note(`Left out of the report: ${problem}`));
  await writeReport(
    out,
    inStudyOrder(stored),
    studyConclusions(),
    plan.map(({ id }) => id),
  );
  return { out, results };
}

export async function report(folder: string): Promise<TestResult[]> {
  const results = inStudyOrder(readResults(folder));
  prepareFolder(folder, bytesPerReport);
  checkReportFiles(folder);
  await writeReport(folder, results, studyConclusions());
  return results;
}

export function compare(base: string, current: string, overrides: CompareOptions = {}): Comparison {
  const options = resolveOptions(overrides);
  const [before, after] = [base, current].map((path) => inStudyOrder(readResults(path)));
  return compareResults(emptyComparison('compare', base, current, options.strict), before!, after!, options);
}

export async function gate({
  base: baseName,
  ids = [],
  all,
  shard,
  progress = silence,
  ...overrides
}: GateOptions): Promise<Comparison> {
  const options = resolveOptions(overrides);
  const corpus = loadCorpus(options.corpus, progress.note);
  const { suites, catalog } = await loadTests(options);
  const selection = { ids, all: all === true || (ids.length === 0 && options.suites.length === 0), shard };
  const plan = makePlan(catalog, selection, options, corpus);
  const base = await openBase(baseName, options.gate.prepare, progress.note);
  const sides = new Sides(base, options, progress.note);
  try {
    const comparison = emptyComparison('gate', base.label, 'the working tree', options.strict);
    await sides.load(suites, plan);
    comparison.notes.push(...sides.notes);
    const isSelected = (id: string): boolean =>
      ids.length === 0 || ids.some((pattern) => covers(pattern, id));
    comparison.missing = missingSeries(sides.series, catalog, plan).filter(({ test }) => isSelected(test));
    const session = await openSession(options, corpus, progress);
    if (!session.environment.pinned) comparison.notes.push('The processes were not pinned to one CPU.');
    await gatePlan(plan, sides, session, progress, comparison);
    return comparison;
  } finally {
    sides.remove();
    base.remove();
  }
}
