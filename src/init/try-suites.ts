// Loads each suite and calls each task, as the gate's processes will.
import { buildCatalog, type Suite } from '../config/catalog.js';
import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import type { Options } from '../config/options.js';
import { makePlan } from '../config/plan.js';
import type { Progress } from '../results/listeners.js';
import { Runner, type Outcome, type Participant } from '../measure/runner.js';
import { inSession, onAllCpus, participantsOf } from '../measure/session.js';
import type { Assignment } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { looks } from '../stats/paired-change.js';
import { faultOfSuite } from '../suite/describe-suites.js';
import { describeUserSuites } from '../suite/user-suites.js';
import { shownPath } from '../system/paths.js';

export interface Dead {
  /** A file, or test/series. */
  name: string;
  cause: string;
  /** Undefined for a file that has some tasks, and stops before the rest. To exclude it would lose those too. */
  exclusion: string | undefined;
}

export interface Trial {
  /** The tasks that work, and the tests that they are in. */
  working: number;
  tests: number;
  dead: Dead[];
  notes: string[];
  /** For a gate that measures every series, and decides each in its first rounds. */
  gateSeconds: number;
}

/** The first call of large code is long, since it compiles much, and such code also takes long to settle. */
function measuringMs({ assignment }: Participant, { cells }: Outcome, { settings }: Options): number {
  if (assignment.kind !== 'steady') return 0;
  const firstMs = cells[0]?.elapsedMs ?? 0;
  const warmUpMs = settings.warmupMs * (firstMs < 1 ? 4 : firstMs < 10 ? 15 : 40);
  return warmUpMs + Math.max(settings.windowMs * cells.length, warmUpMs / 3);
}

/** The file, test or series that holds a dead task and no working one. The task's own name may not last, as one with a date in it does not. */
function widestName({ module, test, series }: Assignment, working: readonly Assignment[]): string {
  if (!working.some((one) => one.module === module)) return shownPath(module);
  return working.some((one) => one.test === test) ? `${test}/${series}` : test;
}

/** `builtIns` are the suites whose tests a user's may extend. */
export async function trySuites(
  options: Options,
  builtIns: readonly Suite[],
  progress: Progress,
): Promise<Trial> {
  const exclusion = new Exclusion(options);
  const { suites, notes } = await describeUserSuites(options, exclusion);
  const dead = suites.flatMap((suite): Dead[] => {
    const [name, cause] = [shownPath(suite.module), faultOfSuite(suite)?.cause];
    return cause === undefined ? [] : [{ name, cause, exclusion: suite.tests.length > 0 ? undefined : name }];
  });
  if (suites.every(({ tests }) => tests.length === 0))
    return { working: 0, tests: 0, dead, notes, gateSeconds: 0 };
  const corpus = loadCorpus(options.corpus, progress.note);
  const plan = exclusion.from(makePlan(buildCatalog([...builtIns, ...suites]), {}, options, corpus));
  return inSession(plan, options, corpus, progress, async (session) => {
    const all = plan.flatMap((test) => test.series.map(participantsOf(test, session)));
    let done = 0;
    const call = async (
      participant: Participant,
      job: number,
    ): Promise<{ error: string | undefined; ms: number }> => {
      const start = performance.now();
      const outcome = await new Runner(participant, session.host, job).measureOnce(options.settings);
      progress.update(Math.min(++done / all.length, 0.999), 'calling each task');
      return {
        error: outcome.error,
        ms: performance.now() - start + measuringMs(participant, outcome, options),
      };
    };
    const calls = await onAllCpus(all, session, call);
    for (const [index, participant] of all.entries()) {
      // Two tasks may have met at a port or a file.
      if (/EADDRINUSE|EEXIST|EBUSY|ENOENT|locked/.test(calls[index]!.error ?? ''))
        calls[index] = await call(participant, 0);
    }
    const tried = all.map(({ assignment }, index) => ({ ...assignment, ...calls[index]! }));
    const working = tried.filter(({ error }) => error === undefined);
    for (const { error, ...task } of tried)
      if (error !== undefined)
        dead.push({
          name: `${task.test}/${task.series}`,
          cause: error,
          exclusion: widestName(task, working),
        });
    const gateSeconds = (2 * looks[0]! * sum(working.map(({ ms }) => ms))) / session.jobs.count / 1000;
    return {
      working: working.length,
      tests: new Set(working.map(({ test }) => test)).size,
      dead,
      notes,
      gateSeconds,
    };
  });
}
