// What is known of each series once both sides have listed their tests, before anything is measured.
import type { TestEntry } from '../config/catalog.js';
import type { Exclusion } from '../config/exclusion.js';
import { matching } from '../config/patterns.js';
import type { PlannedTest } from '../config/plan.js';
import { isOf } from '../results/series-name.js';
import type { SeriesFacts } from '../verdict/facts.js';
import { missingSeries } from './base/base-catalog.js';
import type { BaseTree } from './base/base-tree.js';
import { nodeChanges } from './base/node-change.js';
import type { Sides } from './base/sides.js';
import { mayLeak } from './leaks.js';
import type { Pair } from './pair.js';

/** The tests that a gate was asked for, and the catalog of all tests. */
export interface Scope {
  readonly plan: readonly PlannedTest[];
  readonly catalog: readonly TestEntry[];
  readonly ids: readonly string[];
  readonly exclusion: Exclusion;
}

/** The facts about files, settings and series that have no pair, and a note for each broken file that was not asked for. */
export function factsBesidesPlan(
  base: BaseTree,
  sides: Sides,
  { plan, catalog, ids, exclusion }: Scope,
): { facts: SeriesFacts[]; notes: string[] } {
  const isSelected = (id: string): boolean =>
    ids.length === 0 || ids.some((pattern) => matching(pattern, [id]).length > 0);
  const asked = sides.broken.filter(({ tests }) => ids.length === 0 || tests.some(isSelected));
  const missing = missingSeries([...sides.series, ...sides.replacedSeries], catalog, plan);
  const facts: SeriesFacts[] = [
    ...nodeChanges(base).filter((name) => !exclusion.hasSeries(name)),
    ...asked.map(({ facts: own }) => own),
    ...sides.obstructed,
    ...missing
      .filter((name) => isSelected(name.test) && !exclusion.hasSeries(name))
      .map((name) => ({ ...name, timing: { kind: 'missing' } as const })),
  ];
  const notes = sides.broken
    .filter((one) => !asked.includes(one))
    .map(
      ({ facts: { test }, cause }) => `${test} does not load, and none of its tests was asked for: ${cause}.`,
    );
  return { facts, notes };
}

/** One entry for each planned series, with every check that it is due to have and no result. */
export function plannedFacts(
  plan: readonly PlannedTest[],
  pairs: readonly Pair[],
  checksLeaks: boolean,
): SeriesFacts[] {
  return plan.flatMap(({ id, series, growth }) =>
    series.map(({ name: own }) => {
      const name = { test: id, series: own };
      const pair = pairs.find(isOf(name));
      return {
        ...name,
        timing: { kind: pair ? 'unmeasured' : 'new' },
        growth: growth && { declared: growth, found: undefined },
        leak: checksLeaks && pair && mayLeak(pair) ? { found: undefined } : undefined,
      };
    }),
  );
}
