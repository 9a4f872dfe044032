import { existsSync } from 'node:fs';
import type { TestEntry } from '../config/catalog.js';
import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import { resolveOptions, type Options } from '../config/options.js';
import { covers } from '../config/patterns.js';
import { makePlan, type Selection } from '../config/plan.js';
import type { Acceptance } from '../config/schema.js';
import { acceptancesAt, addedSince, isFor } from '../gate/accept.js';
import { readNoneOf } from '../gate/affected.js';
import { missingSeries } from '../gate/base/base-catalog.js';
import { openBase, type BaseTree } from '../gate/base/base-tree.js';
import { judgeBroken, type BrokenSuite } from '../gate/base/broken-suites.js';
import { nodeChanges } from '../gate/base/node-change.js';
import { Sides } from '../gate/base/sides.js';
import { gatePlan, leftOutBy, type Ending, type Terms } from '../gate/gate-plan.js';
import { repeatCommand } from '../gate/repeat-command.js';
import { inSession, participantsOf } from '../measure/session.js';
import { changedFiles, isProse } from '../reach/changed-files.js';
import { counted } from '../report/wording.js';
import { emptyComparison, type Comparison } from '../results/comparison.js';
import { addFaults } from '../results/fates.js';
import { titlesOf } from '../suite/titles.js';
import { withinTime } from '../system/deadline.js';
import { isHarness } from '../system/package-info.js';
import { shownPath } from '../system/paths.js';
import { isNode } from '../system/runtime.js';
import type { GateOptions } from './options.js';
import { loadTests, silence } from './planning.js';

/** Of a budget, what is kept for removing the base and writing the result. */
const endingShare = 0.04;

export function gate(options: GateOptions): Promise<Comparison> {
  return withSides(options, gatePlan);
}

/** Makes both sides, and has `judge` fill in the comparison, within the budget if there is one. */
export async function withSides(request: GateOptions, judge: typeof gatePlan): Promise<Comparison> {
  const { base, ids, all, shard, progress = silence, onProfile, onVerdict, onStart, ...overrides } = request;
  const options = resolveOptions(overrides);
  const { budget } = options.gate;
  let soFar = (ending: Ending): Comparison => ({
    ...emptyComparison('gate', base, 'the working tree', options.strict),
    uncompared: [
      {
        test: 'every series',
        series: '(the sides were not ready)',
        cause: leftOutBy[ending],
        isLeftOut: true,
      },
    ],
  });
  const withRepeat = (comparison: Comparison): Comparison =>
    Object.assign(comparison, { repeat: repeatCommand(comparison, lastingBase, overrides) });
  let lastingBase = base;
  const workMs = budget && 1000 * budget * (1 - endingShare);
  const terms = {
    progress,
    onProfile,
    onVerdict,
    deadline: workMs && performance.now() + workMs,
    onVerdicts(latest: typeof soFar) {
      soFar = latest;
      onStart?.(() => ({ ...withRepeat(soFar('stop')), isStopped: true }));
    },
    onBase: (name: string) => void (lastingBase = name),
  };
  const work = (): Promise<Comparison> => compareSides(base, { ids, all, shard }, options, terms, judge);
  return withRepeat(await (workMs === undefined ? work() : withinTime(workMs, work, () => soFar('budget'))));
}

/** The entries of `gate.accept` that the base lacks. Says what is amiss with the others. */
function addedAcceptances(
  { gate: { accept = [] }, configFile }: Options,
  base: BaseTree,
  catalog: readonly TestEntry[],
  notes: string[],
): Acceptance[] {
  const isInFile = accept.length > 0 && existsSync(configFile);
  const added = addedSince(isInFile ? acceptancesAt(base.locate(configFile)) : [], accept);
  const spent = accept.length - added.length;
  if (spent > 0)
    notes.push(
      `The base already has ${counted(spent, 'entry', 'entries')} of gate.accept. Those are spent, and can be deleted.`,
    );
  for (const entry of added) {
    if (
      !catalog.some(({ id, series }) => series.some(({ name }) => isFor(entry, { test: id, series: name })))
    )
      notes.push(
        `gate.accept names ${[entry.test, entry.series].join(' ').trim()}, which matches no series.`,
      );
  }
  return added;
}

async function compareSides(
  baseName: string,
  { ids = [], all, shard }: Selection,
  options: Options,
  terms: Omit<Terms, 'accepted'> & { onBase: (lastingName: string) => void },
  judge: typeof gatePlan,
): Promise<Comparison> {
  const { progress } = terms;
  const corpus = loadCorpus(options.corpus, progress.note);
  const exclusion = new Exclusion(options);
  const { suites, catalog, notes } = await loadTests(options, ids, exclusion);
  notes.forEach(progress.note);
  const selection = { ids, all: all === true || (ids.length === 0 && options.suites.length === 0), shard };
  const users = suites.filter(({ isBuiltIn }) => !isBuiltIn);
  const isAllBroken = users.length > 0 && users.every(({ tests }) => tests.length === 0);
  const plan = isAllBroken ? [] : exclusion.from(makePlan(catalog, selection, options, corpus));
  const base = await openBase(baseName, {
    preparation: options.gate.prepare,
    files: users.flatMap(({ module, files = [] }) => [module, ...files]).filter((file) => !isHarness(file)),
    note: progress.note,
  });
  let sides: Sides | undefined;
  try {
    const comparison = emptyComparison('gate', base.label, 'the working tree', options.strict);
    terms.onBase(base.lastingName);
    comparison.failOnDead = options.gate.failOnDead;
    comparison.titles = titlesOf(suites);
    comparison.notes.push(...notes, ...base.notes);
    const accepted = addedAcceptances(options, base, catalog, comparison.notes);
    comparison.uncompared.push(...nodeChanges(base).filter((name) => !exclusion.hasSeries(name)));
    comparison.excluded = exclusion.names;
    const isSelected = (id: string): boolean =>
      ids.length === 0 || ids.some((pattern) => covers(pattern, id));
    const addBroken = ({ name, faults, tests }: BrokenSuite): void => {
      if (ids.length === 0 || tests.some(isSelected)) addFaults(comparison, name, faults);
      else
        comparison.notes.push(
          `${name.test} does not load, and none of its tests was asked for: ${faults.current!.cause}.`,
        );
    };
    const roots = { base: base.root, current: base.workingRoot };
    const changed =
      options.gate.affected || options.gate.budget ? await changedFiles(roots, options.out) : [];
    const isOnlyProse =
      options.gate.affected &&
      changed.length > 0 &&
      changed.every((file) => isProse(shownPath(file, roots.current)));
    // A checkout would be installed and built from the same files as the working tree was.
    const needsNoBase =
      isOnlyProse &&
      isNode &&
      base.checkedOutAtMs !== undefined &&
      (await inSession(plan, options, corpus, progress, (session) =>
        readNoneOf(
          changed,
          plan.flatMap((test) => test.series.map(participantsOf(test, session))),
          session,
        ),
      ));
    if (needsNoBase) {
      for (const suite of users) if (suite.problem !== undefined) addBroken(judgeBroken(suite, suite));
      comparison.unaffected = plan.flatMap(({ id, series }) =>
        series.map(({ name }) => ({ test: id, series: name })),
      );
      comparison.unreached = [];
      comparison.notes.push('Only prose differs, so the base was not installed or built.');
      return comparison;
    }
    await base.prepare();
    const opened = (sides = new Sides(base, changed, options, progress.note));
    await sides.load(suites, plan);
    comparison.notes.push(...sides.notes);
    sides.broken.forEach(addBroken);
    comparison.missing = missingSeries([...sides.series, ...sides.replacedSeries], catalog, plan).filter(
      (name) => isSelected(name.test) && !exclusion.hasSeries(name),
    );
    comparison.excluded = exclusion.names;
    await inSession(plan, options, corpus, progress, (session) => {
      if (!session.environment.pinned) comparison.notes.push('The processes were not pinned to one CPU.');
      return judge(plan, opened, session, { ...terms, accepted }, comparison);
    });
    return comparison;
  } finally {
    sides?.remove();
    base.remove();
  }
}
