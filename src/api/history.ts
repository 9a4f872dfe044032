import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import type { Suite } from '../config/catalog.js';
import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import { resolveOptions } from '../config/options.js';
import { makePlan, type PlannedTest } from '../config/plan.js';
import { judgeBroken } from '../gate/base/broken-suites.js';
import { benchmarkFiles } from '../gate/base/lend-suites.js';
import { commitTimeline } from '../history/commits.js';
import { Journal } from '../history/journal.js';
import { publishedTimeline } from '../history/published.js';
import { summarise } from '../history/summary.js';
import type { Timeline } from '../history/timeline.js';
import { traceHistory } from '../history/trace-history.js';
import { Trees } from '../history/trees.js';
import { inSession, type Session } from '../measure/session.js';
import { writeHistory } from '../report/history/files.js';
import { emptyComparison } from '../results/comparison.js';
import { addFaults } from '../results/fates.js';
import type { History } from '../results/history.js';
import { titlesOf } from '../suite/titles.js';
import { isHarness } from '../system/package-info.js';
import { UserError } from '../system/user-error.js';
import { prepareFolder } from '../system/write-file.js';
import type { HistoryOptions } from './options.js';
import { loadTests, silence } from './planning.js';

const bytesForFiles = 10_000_000;

function digestOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** Outside the working tree, and the same for the same command. */
function defaultFolder(...asked: unknown[]): string {
  const here = realpathSync('.');
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return join(cache, 'pbds-bench', `${basename(here)}-${digestOf(here, asked).slice(0, 10)}`);
}

/** Stands for all that the figures depend on. */
function keyOf(
  timeline: Timeline,
  plan: readonly PlannedTest[],
  suites: readonly Suite[],
  session: Session,
): string {
  const { options, environment, corpus } = session;
  const own = suites.flatMap(({ module, files = [], isBuiltIn }) =>
    isBuiltIn ? [] : benchmarkFiles(module, files, process.cwd()),
  );
  return digestOf(
    timeline.versions,
    plan.map(({ id, sizes, series }) => [id, sizes, series.map(({ name }) => name)]),
    own.map((file) => createHash('sha256').update(readFileSync(file)).digest('hex')),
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
  const options = resolveOptions(overrides);
  const corpus = loadCorpus(options.corpus, progress.note);
  const exclusion = new Exclusion(options);
  const { suites, catalog, notes } = await loadTests(options, ids, exclusion);
  const plan = exclusion.from(makePlan(catalog, { ids, all, shard }, options, corpus));
  if (plan.length === 0) throw new UserError('No series is left to measure. Check --shard and gate.exclude.');
  const planned = suites.filter(({ module }) =>
    plan.some(({ series }) => series.some((one) => one.module === module)),
  );
  const loaded = planned
    .flatMap(({ module, files = [] }) => [module, ...files])
    .filter((file) => !isHarness(file));
  const timeline = await (versions === undefined
    ? commitTimeline(range ?? '', options, loaded)
    : publishedTimeline(versions, planned));
  const out =
    overrides.out === undefined ? defaultFolder(range, versions, ids, shard, overrides) : options.out;
  prepareFolder(out, bytesForFiles);
  const comparison = emptyComparison(
    'gate',
    timeline.versions[0]!.label,
    timeline.versions.at(-1)!.label,
    options.strict,
  );
  Object.assign(comparison, {
    failOnDead: options.gate.failOnDead,
    titles: titlesOf(suites),
    excluded: exclusion.names,
  });
  comparison.notes.push(...notes, ...timeline.notes);
  for (const suite of ids.length === 0 ? suites : []) {
    if (suite.problem === undefined) continue;
    const { name, faults } = judgeBroken(suite, suite);
    addFaults(comparison, name, faults);
  }
  const result = await inSession(plan, options, corpus, progress, async (session) => {
    const subjects = plan.flatMap((test) => test.series.map((series) => ({ test, series })));
    const journal = new Journal(
      join(out, 'history.progress'),
      keyOf(timeline, plan, planned, session),
      subjects.length,
      resume,
    );
    if (journal.isResumed)
      progress.note(
        `Going on from the last run, which had been through ${journal.findings.sameAs.length} versions.`,
      );
    const tracks = subjects.map((subject, index) => ({ ...subject, line: journal.findings.lines[index]! }));
    const trees = new Trees(timeline, planned, subjects, session);
    const inquiry = { timeline, trees, tracks, journal, session, progress };
    try {
      await traceHistory(inquiry);
    } finally {
      trees.keepOnly(new Set());
      timeline.remove();
    }
    return summarise(inquiry, comparison);
  });
  await writeHistory(out, result);
  return { ...result, out };
}
