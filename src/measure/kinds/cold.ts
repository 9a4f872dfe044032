// A process for each sample, one at a time. The participants take turns at each size, in shuffled order.
import { shuffled } from '../../system/random.js';
import { Runner, type Outcome, type Participant } from '../runner.js';
import type { Procedure } from './index.js';

export const cold: Procedure = {
  async measure(participants, settings, host, { job }) {
    const outcomes = new Map<Participant, Outcome>(
      participants.map((one) => [one, { cells: [], warnings: [] }]),
    );
    for (const size of new Set(participants.flatMap(({ sizes }) => sizes).sort((a, b) => a - b))) {
      for (const participant of shuffled(participants, host.random)) {
        const before = outcomes.get(participant)!;
        if (!participant.sizes.includes(size) || before.error !== undefined || before.stopped) continue;
        const outcome = await new Runner({ ...participant, sizes: [size] }, host, job).measureOnce(settings);
        outcome.cells.unshift(...before.cells);
        outcome.warnings.unshift(...before.warnings);
        outcomes.set(participant, outcome);
      }
    }
    return [...outcomes.values()];
  },
  flags: () => [],
  guessMs: ({ sizes }) => 200 * sizes.length,
  isFirstCall: true,
};
