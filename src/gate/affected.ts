// Chooses the pairs that a difference between the sides can reach. In doubt, a pair is measured.
import type { Progress } from '../results/listeners.js';
import type { Participant } from '../measure/runner.js';
import { onAllCpus, type Session } from '../measure/session.js';
import { ignoring } from '../reach/changed-files.js';
import { FilePairs, type Side } from '../reach/file-pairs.js';
import { Reach, type Loaded } from '../reach/reach.js';
import { scriptName } from '../reach/sources.js';
import { isMachinery, looksAt, traceSeries } from '../reach/trace-series.js';
import { beyondReach } from '../reach/unreached.js';
import type { ChangedFunction } from '../results/comparison.js';
import { shownPath } from '../system/paths.js';
import { isNode } from '../system/runtime.js';
import { messageOf } from '../system/user-error.js';
import type { Sides } from './base/sides.js';
import type { Pair } from './pair.js';

function bySuite<T>(items: readonly T[], participantOf: (item: T) => Participant): T[][] {
  const moduleOf = (item: T): string => participantOf(item).assignment.module;
  return [...new Set(items.map(moduleOf))].map((module) => items.filter((item) => moduleOf(item) === module));
}

/** Whether all of the series work, and none looks at one of `files`. This needs no base. */
export async function readNoneOf(
  files: readonly string[],
  series: readonly Participant[],
  session: Session,
): Promise<boolean> {
  const answers = await onAllCpus(
    bySuite(series, (one) => one),
    session,
    async (suite, job) => {
      const trace = await traceSeries(suite, session, job).catch(() => undefined);
      return trace !== undefined && !files.some((file) => looksAt(trace, file));
    },
  );
  return answers.every(Boolean);
}

/** The reasons for measuring a series, from the likeliest to mean a change. One that was seen not to run what changed comes after the unknown. */
const likeliest = [
  /^runs /,
  /^(loads|reads) .* which differs$/,
  /top-level code changed$/,
  /^(?!may call )/,
  /^/,
];

function rankOf(reason: string | undefined): number {
  return reason === undefined ? likeliest.length : likeliest.findIndex((pattern) => pattern.test(reason));
}

/**
 * Sets `chosenFor` on each pair that has to be measured, and `rank`. Returns the changed functions that none reaches.
 * No trace starts after `deadline`.
 */
export async function chooseAffected(
  pairs: readonly Pair[],
  sides: Sides,
  session: Session,
  progress: Progress,
  deadline = Infinity,
): Promise<ChangedFunction[]> {
  const files = new FilePairs(sides.roots);
  const isIgnored = ignoring(session.options.gate.ignore ?? [], files.projects.current);
  // What the base was lent no longer differs.
  const changed = sides.changed.filter(
    (file) => !files.areAlike(file, files.twinOf(file, 'current'), 'content'),
  );
  const [reaches, loaded] = [new Map<Pair, Reach>(), new Set<string>()];
  const choose = async (group: Pair[], job: number): Promise<void> => {
    const loadedBy = (side: Side): Loaded => {
      const { module, loading } = group[0]![side].participant.assignment;
      return { module, loading, listed: sides.filesOf(side, module).filter((file) => !isMachinery(file)) };
    };
    const participants = group.map(({ current }) => current.participant);
    let reason: string | undefined;
    try {
      if (!isNode) throw new Error('that needs Node');
      if (session.host.now() > deadline) throw new Error('the budget had no time for that');
      const trace = await traceSeries(participants, session, job);
      const isCold = participants.some(({ assignment }) => assignment.kind === 'cold');
      const reach = await Reach.of(
        trace,
        { base: loadedBy('base'), current: loadedBy('current') },
        files,
        isCold,
      );
      const data = changed.find((file) => !scriptName.test(file) && !isIgnored(file));
      if (reach.isBlind && data) reach.reasons.push(`can read files unseen, and ${shownPath(data)} differs`);
      for (const file of trace.files) loaded.add(file);
      for (const pair of group) reaches.set(pair, reach);
      reason = reach.reasons[0];
    } catch (error) {
      reason = `could not be traced: ${messageOf(error)}`;
    }
    for (const pair of group) Object.assign(pair, { chosenFor: reason, rank: rankOf(reason) });
    progress.update(Math.min(reaches.size / pairs.length, 0.999), 'learning what the change reaches');
  };
  // Where no file that matters has changed, one process can usually clear a whole suite.
  const suites = changed.every(isIgnored) ? bySuite(pairs, ({ current }) => current.participant) : [];
  await onAllCpus(
    suites.filter(({ length }) => length > 1),
    session,
    choose,
  );
  const open = pairs.filter((pair) => reaches.get(pair)?.isNear !== false || pair.chosenFor !== undefined);
  await onAllCpus(open, session, (pair, job) => choose([pair], job));
  progress.restart?.();
  await sides.verify({ base: [], current: [...loaded] });
  const beyond = await beyondReach(changed, [...new Set(reaches.values())], files);
  const [first, ...rest] = beyond.files.filter((file) => !isIgnored(file));
  for (const pair of first === undefined ? [] : pairs) {
    const names = shownPath(first!) + (rest.length > 0 ? ` and ${rest.length} more` : '');
    pair.chosenFor ??= `may depend on ${names}, which no benchmark was seen to read and gate.ignore does not list`;
  }
  return beyond.functions;
}
