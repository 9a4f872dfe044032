import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import { resolveOptions } from '../config/options.js';
import { covers } from '../config/patterns.js';
import { makePlan } from '../config/plan.js';
import { readNoneOf } from '../gate/affected.js';
import { missingSeries } from '../gate/base/base-catalog.js';
import { openBase } from '../gate/base/base-tree.js';
import { judgeBroken, type BrokenSuite } from '../gate/base/broken-suites.js';
import { nodeChanges } from '../gate/base/node-change.js';
import { Sides } from '../gate/base/sides.js';
import { gatePlan } from '../gate/gate-plan.js';
import { inSession, participantsOf } from '../measure/session.js';
import { changedFiles, isProse } from '../reach/changed-files.js';
import { emptyComparison, type Comparison } from '../results/comparison.js';
import { addFaults } from '../results/fates.js';
import { isHarness } from '../system/package-info.js';
import { shownPath } from '../system/paths.js';
import { isNode } from '../system/runtime.js';
import type { GateOptions } from './options.js';
import { loadTests, silence } from './planning.js';

export function gate(options: GateOptions): Promise<Comparison> {
  return withSides(options, gatePlan);
}

/** Makes both sides, and has `judge` fill in the comparison. */
export async function withSides(
  {
    base: baseName,
    ids = [],
    all,
    shard,
    progress = silence,
    onProfile,
    onVerdict,
    onStart,
    ...overrides
  }: GateOptions,
  judge: typeof gatePlan,
): Promise<Comparison> {
  const options = resolveOptions(overrides);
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
    comparison.failOnDead = options.gate.failOnDead;
    comparison.notes.push(...notes, ...base.notes);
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
    const changed = options.gate.affected ? await changedFiles(roots, options.out) : [];
    const isOnlyProse =
      changed.length > 0 && changed.every((file) => isProse(shownPath(file, roots.current)));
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
      return judge(plan, opened, session, { progress, onProfile, onVerdict, onStart }, comparison);
    });
    return comparison;
  } finally {
    sides?.remove();
    base.remove();
  }
}
