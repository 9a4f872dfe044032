import { plainFlags, singleThreaded } from '../../suite-settings.js';
import { mapSpread } from '../host.js';
import type { Procedure } from '../procedure.js';
import type { Outcome } from '../participant.js';
import { Runner } from '../runner.js';
import { endOfWatch, type Stretch } from './watch.js';

class Watcher extends Runner {
  async watch(settings: Parameters<Runner['measureOnce']>[0]): Promise<Outcome> {
    const { outcome, participant, worker } = this;
    await this.prepare(settings);
    for (const { size } of outcome.cells) {
      await this.attempt(size, async () => {
        for (const all: Stretch[] = []; outcome.kept === undefined;) {
          const stretch = await worker.call('keep', { size, count: 2 ** all.length });
          if (stretch === null) return;
          all.push(stretch);
          outcome.kept = endOfWatch(all, participant.watch!);
        }
      });
    }
    return this.finish();
  }
}

/** Nothing is timed here, so any CPU will do. */
export const keptWatch: Procedure = {
  measure: (participants, settings, host, place) =>
    mapSpread(participants, place, (one, job) => new Watcher(one, host, job).watch(settings)),
  // With these flags, compilation and sweeping have finished at each reading of the heap, and no code is freed between
  // two readings.
  flags: () => [...plainFlags, singleThreaded, '--no-flush-bytecode'],
  guessMs: ({ watch }) => 3 * watch!.leastMs,
  isFirstCall: false,
};
