// A round in lock-step. All sides start with the same seeds and make the same calls in each turn, so V8 compiles and
// collects at the same points in each of them. The ratio of their times is then precise long before the JIT has settled.
import type { Settings } from '../../config/options.js';
import { mayBeClash } from '../../faults.js';
import { callsToTopTier, Settling } from '../../settling.js';
import { singleThreaded } from '../../suite-settings.js';
import { shuffled } from '../../system/random.js';
import type { Stage } from '../../verdict/facts.js';
import { spread, type Host, type Place } from '../host.js';
import type { Outcome, Participant } from '../participant.js';
import { warmUpShare } from '../window.js';
import { SteppedRunner } from './stepped-runner.js';
import { Turns } from './turns.js';

/** The untimed and the timed part of each early round, as multiples of `warmupMs` and `windowMs`. */
const lengths = {
  long: { warmUp: 2, window: 3 },
  short: { warmUp: 0.3, window: 0.7 },
};
/** A short round ends once V8 has had enough calls for its top tier, but it lasts at least this share of its length. */
const leastShare = 0.3;
/** A steady round times a size for at most this many windows. */
const mostWindows = 12;

async function runEarly(
  turns: Turns,
  stage: keyof typeof lengths,
  { warmupMs, windowMs }: Settings,
): Promise<void> {
  const { stateless, assignment } = turns.runners[0]!.participant;
  const warmUpMs = lengths[stage].warmUp * warmupMs;
  const fullMs = lengths[stage].window * windowMs;
  const firstMs = await turns.warmUp(leastShare * warmUpMs);
  const toTopTierMs = assignment.tuning.isSmallLoop ? 0 : (callsToTopTier * firstMs) / turns.callCount;
  const share =
    stage === 'long' ? 1 : Math.min(Math.max(toTopTierMs / (warmUpMs + fullMs) || 0, leastShare), 1);
  await turns.warmUp(share * warmUpMs - firstMs);
  const { sizes } = turns;
  // The largest size is also judged alone, so it gets at least a third of the time.
  const largestMs = (share * fullMs) / Math.min(sizes.length, 3);
  const otherMs = (share * fullMs - largestMs) / (sizes.length - 1);
  // Where calls may differ, the long round gives each size a whole window, in which a rare cost can show.
  const leastMs = stage === 'long' && !stateless ? windowMs : 0;
  await turns.time((size) => Math.max(size === sizes.at(-1) ? largestMs : otherMs, leastMs));
}

async function runSteady(turns: Turns, { warmupMs, windowMs }: Settings): Promise<void> {
  const sides = [];
  for (const runner of turns.runners)
    sides.push({
      runner,
      settling: new Settling(runner.participant.assignment.tuning, warmupMs, await runner.readSigns()),
    });
  do {
    const ms = await turns.warmUp(Math.max(...sides.map(({ settling }) => settling.nextStretchMs)));
    for (const { runner, settling } of sides) settling.endStretch(ms, await runner.readSigns());
  } while (sides.some(({ runner, settling }) => runner.sizes.length > 0 && !settling.isOver));
  for (const { runner, settling } of sides) runner.endWarmUp(settling.ms, settling.change);
  await turns.checkHelpers();
  await turns.timeWindows(mostWindows * Math.max(windowMs, warmUpShare * sides[0]!.settling.ms) || Infinity);
}

async function measure(
  participants: readonly Participant[],
  settings: Settings,
  host: Host,
  place: Place,
  stage: Stage,
  sharesRandom: boolean,
): Promise<Outcome[]> {
  const seed = (): number => 1 + Math.floor(host.random() * (2 ** 31 - 1));
  const sharedSeed = seed();
  const variation = host.random();
  const started = new Map<Participant, SteppedRunner>();
  try {
    await spread(shuffled(participants, host.random), place, (participant, job) => {
      const v8Flags = [
        singleThreaded,
        `--hash-seed=${sharedSeed}`,
        `--random-seed=${sharesRandom ? sharedSeed : seed()}`,
      ];
      const assignment = { ...participant.assignment, isInLockStep: true };
      started.set(
        participant,
        new SteppedRunner({ ...participant, assignment, v8Flags }, host, job, settings),
      );
      return started.get(participant)!.begin(variation);
    });
    const runners = participants.map((participant) => started.get(participant)!);
    for (const { worker } of runners) worker.moveTo(place.job);
    const turns = new Turns(runners, (stage === 'short' ? 2 : 4) * settings.sliceMs, host.random);
    await (stage === 'steady' ? runSteady(turns, settings) : runEarly(turns, stage, settings));
    if (stage === 'long') await turns.checkHelpers();
    for (const runner of runners) await runner.afterTurns();
    return await Promise.all(runners.map((runner) => runner.finish()));
  } finally {
    await Promise.all([...started.values()].map(({ worker }) => worker.stop()));
  }
}

/** One round, with an outcome for each participant. No process outlives it. */
export async function measureInLockStep(
  participants: readonly Participant[],
  settings: Settings,
  host: Host,
  place: Place,
  stage: Stage,
): Promise<Outcome[]> {
  const outcomes = await measure(participants, settings, host, place, stage, true);
  // A suite that picks a port or a file name with Math.random has picked the same one on every side.
  return outcomes.some(({ fault }) => mayBeClash(fault))
    ? measure(participants, settings, host, place, stage, false)
    : outcomes;
}
