// A process for each series, which weighs each size as it makes it. No time is taken, so any CPU will do.
import { weighingFlags } from '../engine-flags.js';
import { spread } from '../host.js';
import { Runner, type Outcome } from '../runner.js';
import type { Procedure } from './index.js';

export const memory: Procedure = {
  async measure(participants, settings, host, seat) {
    const outcomes: Outcome[] = [];
    await spread([...participants.entries()], seat, async ([index, participant], job) => {
      outcomes[index] = await new Runner(participant, host, job).measureOnce(settings);
    });
    return outcomes;
  },
  flags: () => weighingFlags,
  guessMs: ({ sizes }) => 100 + 15 * sizes.length,
  isFirstCall: false,
};
