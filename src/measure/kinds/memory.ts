// A process for each series, which weighs each size as it makes it. No time is taken, so any CPU will do.
import { weighingFlags } from '../engine-flags.js';
import { mapSpread } from '../host.js';
import { Runner } from '../runner.js';
import type { Procedure } from './index.js';

export const memory: Procedure = {
  measure: (participants, settings, host, seat) =>
    mapSpread(participants, seat, (one, job) => new Runner(one, host, job).measureOnce(settings)),
  flags: () => weighingFlags,
  guessMs: ({ sizes }) => 100 + 15 * sizes.length,
  isFirstCall: false,
};
