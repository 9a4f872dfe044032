import { loadCorpus } from '../config/corpus.js';
import { resolveOptions } from '../config/options.js';
import { covers } from '../config/patterns.js';
import { makePlan } from '../config/plan.js';
import { missingSeries } from '../gate/base/base-catalog.js';
import { openBase } from '../gate/base/base-tree.js';
import { Sides } from '../gate/base/sides.js';
import type { ProfileListener } from '../gate/explain.js';
import { gatePlan } from '../gate/gate-plan.js';
import { openSession } from '../measure/session.js';
import { emptyComparison, type Comparison } from '../results/comparison.js';
import { loadTests, silence, type MeasureOptions } from './planning.js';

export interface GateOptions extends MeasureOptions {
  /** A folder, or a git ref. */
  base: string;
  /** Gets the CPU profiles of the series that are slower. */
  onProfile?: ProfileListener | undefined;
  /** Gets the verdicts while the profiles are still to be taken. */
  onVerdict?: ((comparison: Comparison) => void) | undefined;
}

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
    ...overrides
  }: GateOptions,
  judge: typeof gatePlan,
): Promise<Comparison> {
  const options = resolveOptions(overrides);
  const corpus = loadCorpus(options.corpus, progress.note);
  const { suites, catalog, notes } = await loadTests(options, ids, true);
  const selection = { ids, all: all === true || (ids.length === 0 && options.suites.length === 0), shard };
  const plan = makePlan(catalog, selection, options, corpus);
  const modules = suites.flatMap(({ isBuiltIn, module }) => (isBuiltIn ? [] : [module]));
  const base = await openBase(baseName, {
    preparation: options.gate.prepare,
    suites: modules,
    note: progress.note,
  });
  const sides = new Sides(base, options, progress.note);
  try {
    const comparison = emptyComparison('gate', base.label, 'the working tree', options.strict);
    await sides.load(suites, plan);
    comparison.notes.push(...notes, ...base.notes, ...sides.notes);
    const isSelected = (id: string): boolean =>
      ids.length === 0 || ids.some((pattern) => covers(pattern, id));
    for (const { entry, isLost, tests } of sides.broken) {
      const matters = isLost && (ids.length === 0 || tests.some(isSelected));
      comparison[matters ? 'failures' : 'uncompared'].push(entry);
    }
    comparison.missing = missingSeries([...sides.series, ...sides.replacedSeries], catalog, plan).filter(
      ({ test }) => isSelected(test),
    );
    const session = await openSession(plan, options, corpus, progress);
    if (!session.environment.pinned) comparison.notes.push('The processes were not pinned to one CPU.');
    await judge(plan, sides, session, { progress, onProfile, onVerdict }, comparison).finally(() =>
      session.orderFiles.remove(),
    );
    return comparison;
  } finally {
    sides.remove();
    base.remove();
  }
}
