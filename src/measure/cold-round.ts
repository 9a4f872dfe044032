// A cold test's round: a process for each sample, one at a time.
import type { Settings } from '../config/options.js';
import { shuffled } from '../system/random.js';
import { runnerOf, start, type Outcome, type Participant } from './runner.js';
import type { Worker } from './worker-process.js';

/** The participants take turns at each size, in shuffled order. */
export async function measureCold(
  participants: readonly Participant[],
  settings: Settings,
  launch: (participant: Participant) => Worker,
  random: () => number,
): Promise<Map<Participant, Outcome>> {
  const outcomes = new Map<Participant, Outcome>(participants.map((one) => [one, { cells: [] }]));
  for (const size of new Set(participants.flatMap(({ sizes }) => sizes).sort((a, b) => a - b))) {
    for (const participant of shuffled(participants, random)) {
      const before = outcomes.get(participant)!;
      if (!participant.sizes.includes(size) || before.error !== undefined || before.stopped) continue;
      const runner = runnerOf({ ...participant, sizes: [size] }, launch(participant));
      await start(runner, settings).finally(() => runner.worker.stop());
      outcomes.set(participant, { ...runner.outcome, cells: [...before.cells, ...runner.outcome.cells] });
    }
  }
  return outcomes;
}
