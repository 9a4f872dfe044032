import type { PlannedTest } from '../config/plan.js';
import type { TestResult } from '../results/format.js';
import { sampleOf } from './measure-test.js';
import { measureRound } from './round.js';
import { participantsOf, type Session } from './session.js';

/** The names of the series that need another round. */
export type Doubts = (result: TestResult) => string[];

/** Adds rounds of the doubtful series alone, until none is left or the rounds run out. */
export async function addExtraRounds(
  result: TestResult,
  test: PlannedTest,
  session: Session,
  doubtsIn: Doubts,
): Promise<void> {
  const { settings, mostExtraRounds } = session.options;
  const participant = participantsOf(test, session);
  for (let round = 0; round < mostExtraRounds; round++) {
    const names = doubtsIn(result);
    const doubtful = test.series.filter(({ name }) => names.includes(name));
    if (doubtful.length === 0) return;
    const outcomes = await measureRound(doubtful.map(participant), settings, session.host);
    const samples = doubtful.map(({ name }, index): [string, number[]] => [
      name,
      outcomes[index]!.cells.map(sampleOf),
    ]);
    const isWhole = samples.every(
      ([name, values], index) =>
        outcomes[index]!.error === undefined &&
        values.length === result.series.find((series) => series.name === name)!.points.length,
    );
    // The usual rounds stand, and the conclusion stays as they left it.
    if (!isWhole) return;
    (result.extraRounds ??= []).push(Object.fromEntries(samples));
  }
}
