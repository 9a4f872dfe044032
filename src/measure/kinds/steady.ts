// A steady test has one process for each series. Once all are warm, they take turns, one at a time. Each pass visits
// the sizes in random order, and the series within each size, so that any drift in the machine's speed affects them all
// alike.
import type { Settings } from '../../config/options.js';
import { shuffled } from '../../system/random.js';
import { spread } from '../host.js';
import type { Participant } from '../participant.js';
import { TimedRunner } from '../timed-runner.js';
import { plannedWorkMs } from '../window.js';
import type { Procedure } from '../procedure.js';

/**
 * Sizes that share their pauses lose nothing by short visits, and short visits sample more of the machine's changes in
 * speed.
 */
const statelessSteps = 3;

/** Gives turns at one size until each group has `share` of its window. A group's members get the same number. */
async function visit(
  groups: readonly TimedRunner[][],
  size: number,
  share: number,
  settings: Settings,
  random: () => number,
): Promise<void> {
  const turnMs = Math.max(...groups.flat().map((runner) => runner.turnMsAt(size)));
  for (;;) {
    const owed = groups.map((group) => Math.max(...group.map((one) => one.turnsOwed(size, share, turnMs))));
    const most = Math.max(...owed);
    if (most <= 0) return;
    for (let step = 1; step <= most; step++) {
      // A group that is owed fewer turns has them spread evenly among the others'.
      const due = groups.filter(
        (_, index) =>
          Math.floor((owed[index]! * step) / most) > Math.floor((owed[index]! * (step - 1)) / most),
      );
      for (const runner of shuffled(due, random).flatMap((group) => shuffled(group, random)))
        await runner.takeTurn(size, turnMs);
    }
  }
}

async function takeTurns(runners: TimedRunner[], settings: Settings, random: () => number): Promise<void> {
  const control = runners.find(({ participant }) => participant.isControl);
  const series = runners.filter((runner) => runner !== control);
  const sizes = [...new Set(series.flatMap(({ participant }) => participant.sizes))];
  // The two sides of one series in a gate take their turns back to back, however many other series there are.
  const nameOf = ({ participant }: TimedRunner): string => participant.assignment.series;
  const groups = [...new Set(series.map(nameOf))].map((name) => series.filter((one) => nameOf(one) === name));
  const steps = series.every(({ participant }) => participant.stateless) ? statelessSteps : 1;
  // A gate compares no size with another, and a size that keeps its own pauses gets a fairer share of them in one
  // unbroken pass.
  const passes = groups.length === 1 && control === undefined && steps === 1 ? 1 : settings.passes;
  for (let step = 1; step <= passes * steps; step++) {
    for (const size of sizes.length > 0 ? shuffled(sizes, random) : [1]) {
      await visit(groups, size, step / (passes * steps), settings, random);
      if (step % steps === 0) await control?.takeTurn(1, 0);
    }
  }
}

export const inTurns = (Runner: typeof TimedRunner): Procedure => ({
  async measure(participants, settings, host, place) {
    const started = new Map<Participant, TimedRunner>();
    try {
      await spread(shuffled(participants, host.random), place, (participant, job) => {
        started.set(participant, new Runner(participant, host, job, settings));
        return started.get(participant)!.warmUp();
      });
      const runners = participants.map((participant) => started.get(participant)!);
      for (const { worker } of runners) worker.moveTo(place.job);
      // Twins multiply a round's processes, and so its need for memory. The processes of the CLI's own runtime tell
      // whether the work allocates.
      const allocating = participants
        .filter((one) => started.get(one)!.allocates)
        .map(({ program }) => program);
      if (allocating.includes(undefined) && allocating.some(Boolean))
        await host.readyMemory?.(allocating.length);
      await takeTurns(runners, settings, host.random);
      for (const runner of runners) await runner.afterTurns();
      return await Promise.all(runners.map((runner) => runner.finish()));
    } finally {
      await Promise.all([...started.values()].map(({ worker }) => worker.stop()));
    }
  },
  flags: ({ assignment }) => assignment.tuning.v8Flags,
  guessMs: ({ assignment, sizes, stateless, isControl }, settings) =>
    (1.5 * assignment.tuning.warmUpMs.usual * settings.warmupMs) / 100 +
    1.2 * plannedWorkMs(settings, sizes.length, stateless ?? isControl),
  isFirstCall: false,
});

export const steady = inTurns(TimedRunner);
