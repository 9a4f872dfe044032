import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import { resolveOptions } from '../config/options.js';
import { makePlan, type PlannedTest } from '../config/plan.js';
import { benchmarkFilesOf } from '../gate/base/benchmark-files.js';
import { brokenSuiteOf } from '../gate/base/broken-suites.js';
import { commitTimeline } from '../history/commits.js';
import { Journal } from '../history/journal.js';
import { publishedTimeline } from '../history/published.js';
import { summarise } from '../history/summary.js';
import type { Timeline } from '../history/timeline.js';
import { traceHistory } from '../history/trace-history.js';
import { Trees, type PlannedSuite } from '../history/trees.js';
import { inSession, type Session } from '../measure/session.js';
import { projectRoot } from '../project/workspace.js';
import { checkHistoryFiles, writeHistory } from '../report/history/files.js';
import type { History } from '../results/history.js';
import { importGraphOf } from '../suite/loading/suite-loader.js';
import { titlesOf } from '../suite/titles.js';
import { cacheFolder } from '../system/temporary-folder.js';
import { UserError } from '../system/user-error.js';
import { prepareFolder } from '../system/write-file.js';
import type { HistoryOptions } from './options.js';
import { filesToInstallFor, loadTests, silence } from './planning.js';

const bytesForFiles = 10_000_000;
/** A journal with another version is never resumed. Raise this when its format or the method changes. */
const journalVersion = 2;

function digestOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** The default results folder lies outside the working tree, and is the same for the same command. */
function defaultFolder(...asked: unknown[]): string {
  const here = realpathSync('.');
  return cacheFolder(`${basename(here)}-${digestOf(here, asked).slice(0, 10)}`);
}

/** A digest of everything that the figures depend on. */
function keyOf(
  timeline: Timeline,
  plan: readonly PlannedTest[],
  suites: readonly PlannedSuite[],
  session: Session,
): string {
  const { options, environment, corpus } = session;
  const files = suites.flatMap(({ benchmarkFiles: { own = [], unclear = [] } = {} }) => [...own, ...unclear]);
  return digestOf(
    journalVersion,
    timeline.versions,
    plan.map(({ id, sizes, series }) => [id, sizes, series.map(({ name }) => name)]),
    files.map((file) => createHash('sha256').update(readFileSync(file)).digest('hex')),
    { ...options, out: undefined, jobs: undefined, strict: undefined },
    { ...environment, jobs: undefined },
    corpus.sha256,
  );
}

/** Measures a range of commits or of published versions, and writes the charts and the page into `out`. */
export async function history(request: HistoryOptions): Promise<History & { out: string }> {
  const { range, versions, resume = false, ids = [], all, shard, progress = silence, ...overrides } = request;
  if (range !== undefined && versions !== undefined)
    throw new UserError('Give --range or --versions, and not both.');
  const given = resolveOptions(overrides);
  const corpus = loadCorpus(given.corpus, progress.note);
  const exclusion = new Exclusion(given);
  const { suites, catalog, notes, options } = await loadTests(given, ids, exclusion);
  const plan = exclusion.from(makePlan(catalog, { ids, all, shard }, options, corpus));
  if (plan.length === 0) throw new UserError('No series is left to measure. Check --shard and gate.exclude.');
  const root = await projectRoot();
  const graph = importGraphOf(options);
  const planned: PlannedSuite[] = [];
  for (const suite of suites.filter(({ module }) =>
    plan.some(({ series }) => series.some((one) => one.module === module)),
  )) {
    const isOfProject = suite.settings.home === 'project';
    planned.push({
      ...suite,
      benchmarkFiles: isOfProject ? await benchmarkFilesOf(suite, root, graph) : undefined,
    });
  }
  const timeline = await (versions === undefined
    ? commitTimeline(range ?? '', options, filesToInstallFor(planned, options))
    : publishedTimeline(
        versions,
        planned,
        plan.some(({ kind }) => kind === 'command'),
      ));
  const out =
    overrides.out === undefined ? defaultFolder(range, versions, ids, shard, overrides) : options.out;
  prepareFolder(out, bytesForFiles);
  checkHistoryFiles(out);
  const context = {
    kind: 'gate' as const,
    base: timeline.versions[0]!.label,
    current: timeline.versions.at(-1)!.label,
    titles: titlesOf(suites),
    excluded: exclusion.names,
    notes: [...notes, ...timeline.notes],
  };
  const broken = suites.flatMap((suite) =>
    suite.fault && ids.length === 0 ? [brokenSuiteOf(suite, suite).facts] : [],
  );
  const result = await inSession(plan, options, corpus, progress, async (session) => {
    const subjects = plan.flatMap((test) => test.series.map((series) => ({ test, series })));
    const journal = new Journal(
      join(out, 'history.progress'),
      keyOf(timeline, plan, planned, session),
      subjects.length,
    );
    const trees = new Trees(timeline, planned, subjects, session);
    await journal.resume(resume, (version) =>
      trees.open(version).then(
        () => true,
        () => false,
      ),
    );
    if (journal.isResumed)
      progress.note(`Resuming the last run, which had examined ${journal.findings.sameAs.length} versions.`);
    const tracks = subjects.map((subject, index) => ({ ...subject, line: journal.findings.lines[index]! }));
    const inquiry = { timeline, trees, tracks, journal, session, progress };
    try {
      await traceHistory(inquiry);
    } finally {
      trees.keepOnly(new Set());
      timeline.remove();
    }
    return summarise(inquiry, broken, context);
  });
  await writeHistory(out, result);
  return { ...result, out };
}
