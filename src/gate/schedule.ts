// Decides which pair of a gate gets the next round.
import type { Jobs, Round } from '../measure/jobs.js';
import type { Settings } from '../config/options.js';
import { kinds } from '../kinds.js';
import { sum } from '../stats/estimate.js';
import { changeIn, estimateOf, gatedMetrics, isSteady, limitOf } from '../verdict/rounds.js';
import { needOf, type Need } from './next-round.js';
import type { Pair } from './pair.js';

export interface Schedule {
  settingsOf: (pair: Pair) => Settings;
  jobs: Jobs;
  now: () => number;
  /** The time limit for each test. Without it, all series share one allowance of extra time. */
  timeLimitMs?: number | undefined;
  /** A time on the clock of `now`. */
  deadline?: number | undefined;
  /** Is called with the number of pairs that need no more rounds. */
  onProgress?: (done: number) => void;
  /** Is called for each pair as soon as it needs no more rounds. */
  onDecided?: (pair: Pair) => void;
}

/**
 * By default, the undecided series share extra time: this fraction of what the required rounds took, and at least this
 * long on each CPU.
 */
const extraShare = 0.5;
const leastExtraMs = 60_000;
/** A series that looks slower gets this many times as much of the extra time. */
const suspectWeight = 4;
/** Once a series has failed, this share of the time before a deadline is kept for its profile. */
const profileShare = 0.2;

interface Entry {
  readonly pair: Pair;
  need: Need | undefined;
  running: number;
  isSlower: boolean;
}

function spentMs({ pair, running }: Entry): number {
  const { rounds } = pair.timing;
  return sum(rounds.map(({ elapsedMs }) => elapsedMs)) + running * (rounds.at(-1)?.elapsedMs ?? 0);
}

/** The series' estimated slowdown, as a multiple of its threshold. */
function suspicionOf({ pair: { timing } }: Entry): number {
  const { metric } = kinds[timing.testKind];
  return estimateOf(timing, metric) / (limitOf(timing.limits, metric) || 1);
}

/** Measures pairs in their order, each until it is decided, so that the first verdicts come within seconds. */
export class Scheduler {
  private readonly entries: Entry[];
  private readonly startMs: number;

  constructor(
    pairs: readonly Pair[],
    private readonly schedule: Schedule,
  ) {
    this.entries = pairs.map((pair) => ({ pair, need: needOf(pair.timing), running: 0, isSlower: false }));
    this.startMs = schedule.now();
  }

  /** Measures the required rounds, which run whatever the time limit is. */
  async measureOwed(): Promise<void> {
    await this.schedule.jobs.measure(() => this.roundOf(this.nextOwed()));
  }

  /** Spends the remaining time on the pairs that are still undecided. */
  async measureExtra(leastMs = leastExtraMs): Promise<void> {
    const { jobs, timeLimitMs, now, deadline = Infinity } = this.schedule;
    const owedMs = sum(this.entries.map(spentMs));
    const limitMs = timeLimitMs ?? owedMs + Math.max(extraShare * owedMs, leastMs * jobs.count);
    const hasTime = ({ pair }: Entry): boolean => {
      const sharing = this.entries.filter(
        (other) => timeLimitMs === undefined || other.pair.test === pair.test,
      );
      const roundMs = pair.timing.rounds.at(-1)?.elapsedMs ?? 0;
      return sum(sharing.map(spentMs)) + roundMs <= limitMs && now() + roundMs <= deadline;
    };
    const turnOf = (entry: Entry): number => spentMs(entry) / (suspicionOf(entry) > 1 ? suspectWeight : 1);
    await jobs.measure(() =>
      this.roundOf(this.nextOwed() ?? this.waiting.filter(hasTime).sort((a, b) => turnOf(a) - turnOf(b))[0]),
    );
  }

  private get waiting(): Entry[] {
    const { now, deadline = Infinity } = this.schedule;
    const share = this.entries.some(({ isSlower }) => isSlower) ? 1 - profileShare : 1;
    if (now() - this.startMs > share * (deadline - this.startMs)) return [];
    return this.entries.filter(({ need, running }) => need && running < need.count);
  }

  private nextOwed(): Entry | undefined {
    const owed = this.waiting.filter(({ need }) => need!.isOwed);
    const isProving = ({ need, pair }: Entry): boolean =>
      need!.stage === 'steady' && pair.timing.rounds.length > 0;
    // One failure settles the exit code, so after that the cheap verdicts come first.
    if (this.entries.some(({ isSlower }) => isSlower))
      return owed.find((entry) => !isProving(entry)) ?? owed[0];
    if (this.schedule.deadline === undefined) return owed[0];
    // A series that has had no round cannot pass, so under a deadline each gets one, unless another looks much slower.
    const untried = owed.find(({ pair }) => pair.timing.rounds.length === 0);
    const [worst] = owed.toSorted((a, b) => suspicionOf(b) - suspicionOf(a) || 0);
    return worst && isProving(worst) && suspicionOf(worst) > 2 ? worst : (untried ?? worst);
  }

  private roundOf(entry: Entry | undefined): Round | undefined {
    if (entry === undefined) return undefined;
    const { pair } = entry;
    const { stage } = entry.need!;
    const settings = this.schedule.settingsOf(pair);
    entry.running++;
    return {
      settings,
      stage,
      participants: () =>
        pair.timing.sizes.length > 0
          ? [pair.participantFor('base', stage), pair.participantFor('current', stage)]
          : [],
      end: (outcomes, elapsedMs) => {
        const base = outcomes.get(pair.sides.base.assignment);
        const current = outcomes.get(pair.sides.current.assignment);
        entry.running--;
        if (base && current) pair.endRound(stage, { base, current }, elapsedMs, settings.stopAfterSeconds);
        this.update(entry);
      },
    };
  }

  private update(entry: Entry): void {
    const { timing } = entry.pair;
    const { onDecided, onProgress } = this.schedule;
    entry.need = needOf(timing);
    if (entry.need === undefined && entry.running === 0) {
      const changes =
        timing.rounds.some(isSteady) && timing.sizes.length > 0
          ? gatedMetrics(timing).map((metric) => changeIn(timing, metric))
          : [];
      entry.isSlower = changes.some((change) => change?.verdict === 'slower' && !change.accepted);
      onDecided?.(entry.pair);
    }
    onProgress?.(this.entries.filter(({ need }) => need === undefined).length);
  }
}
