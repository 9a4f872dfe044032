// A memory test has one process for each series, which measures each size as it builds it. Nothing is timed, so any CPU
// will do.
import { studySettings } from '../../suite-settings.js';
import { mapSpread } from '../host.js';
import { Runner } from '../runner.js';
import type { Procedure } from '../procedure.js';

export const memory: Procedure = {
  measure: (participants, settings, host, place) =>
    mapSpread(participants, place, (one, job) => new Runner(one, host, job).measureOnce(settings)),
  // Bytes are exact only if each process compiles alike, and frees nothing else between two readings of the heap.
  flags: () => [...studySettings.tuning.v8Flags, '--no-use-osr', '--no-flush-bytecode'],
  guessMs: ({ sizes }) => 100 + 15 * sizes.length,
  isFirstCall: false,
};
