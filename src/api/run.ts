import { loadCorpus } from '../config/corpus.js';
import { resolveOptions } from '../config/options.js';
import { makePlan } from '../config/plan.js';
import { runPlan } from '../measure/run-plan.js';
import { checkRoom, inSession } from '../measure/session.js';
import { findRuntime } from '../platforms/find-runtime.js';
import { withRuntime } from '../platforms/twins.js';
import { profileSeries } from '../profile/hottest.js';
import { undecidedSeries } from '../report/verdicts.js';
import { checkReportFiles, writeReport } from '../report/write-report.js';
import type { TestResult } from '../results/format.js';
import { readResults } from '../results/read.js';
import { prepareFolder } from '../system/write-file.js';
import type { RunOptions } from './options.js';
import { loadTests, silence } from './planning.js';
import { inStudyOrder, studyConclusions, withCompanions, withCppSeries } from './study.js';

/** Generous estimates of the disk space that one test's JSON and charts take, and that the report page takes. */
const [bytesPerTest, bytesPerReport] = [400_000, 1_500_000];

export async function run({
  ids,
  all,
  shard,
  resume = false,
  progress = silence,
  onResult,
  onProfile,
  ...overrides
}: RunOptions): Promise<{ out: string; results: TestResult[] }> {
  const options = resolveOptions(overrides);
  const { out } = options;
  const corpus = loadCorpus(options.corpus, progress.note);
  const { catalog, notes } = await loadTests(options, ids);
  for (const note of notes) progress.note(note);
  const asked = makePlan(catalog, { ids, all, shard }, options, corpus);
  const runtimes = options.runtimes.map(findRuntime);
  const inJavaScript = (options.series ? asked : asked.map(withCompanions)).map((test) =>
    test.kind === 'command' ? test : runtimes.reduce(withRuntime, test),
  );
  const plan = options.cpp ? await withCppSeries(inJavaScript, progress.note) : inJavaScript;
  checkRoom(plan);
  prepareFolder(out, bytesPerReport + bytesPerTest * plan.length);
  checkReportFiles(out);
  if (plan.length === 0) return { out, results: [] };
  const conclusions = studyConclusions();
  const results = await inSession(plan, options, corpus, progress, async (session) => {
    const measured = await runPlan(plan, session, {
      resume,
      progress,
      onResult,
      undecidedIn: (result, roundsLeft) => undecidedSeries(conclusions, result, roundsLeft),
    });
    for (const [index, test] of onProfile ? plan.entries() : [])
      for await (const profile of profileSeries(test, measured[index]!, session, progress))
        onProfile!(profile);
    return measured;
  });
  progress.update(1, 'charts');
  const stored = readResults(out, {
    skipDamaged: (problem) => progress.note(`Left out of the report: ${problem}`),
    warn: progress.note,
  });
  await writeReport(
    out,
    inStudyOrder(stored),
    conclusions,
    plan.map(({ id }) => id),
  );
  return { out, results };
}

export async function report(folder: string, warn?: (message: string) => void): Promise<TestResult[]> {
  const results = inStudyOrder(readResults(folder, { warn }));
  prepareFolder(folder, bytesPerReport);
  checkReportFiles(folder);
  await writeReport(folder, results, studyConclusions());
  return results;
}
