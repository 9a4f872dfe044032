// Loads each suite and calls each task, as the gate's processes will.
import { buildCatalog, type Suite } from '../config/catalog.js';
import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import type { Options } from '../config/options.js';
import { makePlan } from '../config/plan.js';
import { faultText, mayBeClash, type Fault } from '../faults.js';
import type { Progress } from '../results/listeners.js';
import { hasFailed, type Outcome, type Participant } from '../measure/participant.js';
import { Runner } from '../measure/runner.js';
import { inSession, onAllCpus, participantsOf } from '../measure/session.js';
import type { Assignment } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import { commandSuites } from '../suite/command-suite.js';
import { describeUserSuites } from '../suite/user-suites.js';
import { shownPath } from '../system/paths.js';
import { leastRounds } from '../verdict/rounds.js';
import { ownershipOf, type Ownership } from './rivals.js';

export interface Dead {
  /** The name of a file, or of a series as test/series. */
  name: string;
  cause: string;
  /**
   * The entry for `gate.exclude`. It is undefined for a file that fails after defining some tasks, since excluding it
   * would lose those too.
   */
  exclusion: string | undefined;
}

export interface Trial {
  /** The numbers of tasks that work, and of tests that contain them. */
  working: number;
  tests: number;
  dead: Dead[];
  /** The series that never run the project's own code, as test/series. It is empty if no series runs that code. */
  rivals: string[];
  notes: string[];
  /** The estimated duration of a gate that measures every series, and decides each one in its first rounds. */
  gateSeconds: number;
}

/** The work of one side in a long round and four short ones, which is what an unchanged series takes. */
function measuringMs({ assignment }: Participant, { cells }: Outcome, { settings }: Options): number {
  const firstCallsMs = sum(cells.map(({ elapsedMs }) => elapsedMs));
  const plannedMs = 3 * settings.warmupMs + 6 * settings.windowMs;
  return assignment.kind === 'steady' ? Math.max(plannedMs, 2 * leastRounds * firstCallsMs) : 0;
}

/**
 * Returns the widest name (a file, test or series) that covers a broken task and no working one. The task's own name
 * may not last, as when it contains a date.
 */
function widestName({ module, test, series, kind }: Assignment, working: readonly Assignment[]): string {
  if (kind === 'command') return `${test}/${series}`;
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
  const { suites: files, notes } = await describeUserSuites(options, exclusion);
  const suites = [...files, ...commandSuites(options)];
  const dead = suites.flatMap((suite): Dead[] => {
    const name = shownPath(suite.module);
    const cause = suite.fault && faultText(suite.fault);
    return cause === undefined ? [] : [{ name, cause, exclusion: suite.tests.length > 0 ? undefined : name }];
  });
  if (suites.every(({ tests }) => tests.length === 0))
    return { working: 0, tests: 0, dead, rivals: [], notes, gateSeconds: 0 };
  const corpus = loadCorpus(options.corpus, progress.note);
  const plan = exclusion.from(makePlan(buildCatalog([...builtIns, ...suites]), {}, options, corpus));
  return inSession(plan, options, corpus, progress, async (session) => {
    const all = plan.flatMap((test) => test.series.map(participantsOf(test, session)));
    let done = 0;
    const call = async (
      participant: Participant,
      job: number,
    ): Promise<{ error: Fault | undefined; ms: number; ownership: Ownership }> => {
      const start = performance.now();
      const outcome = await new Runner(participant, session.host, job).measureOnce(options.settings);
      const ms = leastRounds * (performance.now() - start) + measuringMs(participant, outcome, options);
      const ownership = hasFailed(outcome) ? 'unknown' : await ownershipOf(participant, session, job);
      progress.update(Math.min(++done / all.length, 0.999), 'calling each task');
      return { error: hasFailed(outcome) ? outcome.fault : undefined, ms, ownership };
    };
    const calls = await onAllCpus(all, session, call);
    for (const [index, participant] of all.entries()) {
      // Two tasks may have collided at a port or a file, so the task is tried again alone.
      if (mayBeClash(calls[index]!.error)) calls[index] = await call(participant, 0);
    }
    const tried = all.map(({ assignment }, index) => ({ ...assignment, ...calls[index]! }));
    const working = tried.filter(({ error }) => error === undefined);
    for (const { error, ...task } of tried)
      if (error !== undefined)
        dead.push({
          name: `${task.test}/${task.series}`,
          cause: faultText(error),
          exclusion: widestName(task, working),
        });
    const hasOwn = working.some(({ ownership }) => ownership === 'own');
    const rivals = working.filter(({ ownership }) => hasOwn && ownership === 'rival');
    const gated = working.filter((one) => !rivals.includes(one));
    // Commands run one at a time.
    const gateSeconds =
      (2 * sum(gated.map(({ ms, kind }) => (kind === 'command' ? ms : ms / session.jobs.count)))) / 1000;
    return {
      working: working.length,
      tests: new Set(gated.map(({ test }) => test)).size,
      dead,
      rivals: rivals.map(({ test, series }) => `${test}/${series}`),
      notes,
      gateSeconds,
    };
  });
}
