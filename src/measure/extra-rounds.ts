// The rounds that a test gets beyond its usual ones.
import { kindOf, kinds } from '../kinds.js';
import type { TestResult } from '../results/format.js';
import { isOwnSeries } from '../results/platforms.js';
import { valuesWithoutDrift } from '../stats/shared-drift.js';
import { hasFailed, type Outcome } from './participant.js';
import { rounded } from './test-result.js';

/** Returns the names of the series whose conclusions are unclear, and could be decided in `roundsLeft` more rounds. */
export type FindUndecided = (result: TestResult, roundsLeft: number) => string[];

/** A point is uncertain if the top of its confidence band is this multiple of its value. */
const widestBand = 1.2;

/** Whether a chart of the result would have a wide band somewhere. */
export function hasUncertainPoint({ sizes, series }: TestResult): boolean {
  const own = series.filter(isOwnSeries);
  return sizes.some((size) => {
    const samples = own.flatMap(({ points }) =>
      points.filter((point) => point.size === size).map((point) => point.samples),
    );
    return valuesWithoutDrift(samples).some(({ value, high }) => high > widestBand * value);
  });
}

/** Stores a round of the undecided series, by name. Returns false, and stores nothing, if one of them did not finish. */
export function addExtraRound(
  result: TestResult,
  outcomes: readonly (readonly [string, Outcome])[],
): boolean {
  const { metric } = kinds[kindOf(result)];
  const isWhole = outcomes.every(
    ([name, outcome]) =>
      !hasFailed(outcome) &&
      outcome.cells.length === result.series.find((series) => series.name === name)!.points.length,
  );
  const samples = outcomes.map(
    ([name, { cells }]) => [name, cells.map((cell) => rounded(cell[metric]!))] as const,
  );
  if (isWhole) (result.extraRounds ??= []).push(Object.fromEntries(samples));
  return isWhole;
}
