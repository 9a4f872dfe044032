// Estimates how long the remaining rounds will take.
import type { Settings } from '../config/options.js';
import { sum } from '../stats/estimate.js';
import type { Round } from './jobs.js';
import { procedureOf } from './kinds/index.js';
import type { Participant } from './participant.js';

const startMs = 110;

/** Only the proportions matter, since the rounds that have ended set the pace. */
function guessMs(participants: readonly Participant[], settings: Settings): number {
  return sum(participants.map((one) => startMs + procedureOf(one).guessMs(one, settings)));
}

/** Rounds of the same `kind` are expected to take about the same time. */
export interface RoundAhead {
  kind: unknown;
  participants: readonly Participant[];
  settings: Settings;
}

export class Forecast {
  private readonly ended: { kind: unknown; guessMs: number; elapsedMs: number }[] = [];
  private readonly running = new Set<RoundAhead & { startMs: number }>();
  private readonly startMs: number;

  constructor(private readonly now: () => number) {
    this.startMs = now();
  }

  /** Wraps a round, so that the forecast learns from its duration. */
  watch(kind: unknown, round: Round): Round {
    const entry = { kind, participants: round.participants(), settings: round.settings, startMs: this.now() };
    this.running.add(entry);
    return {
      ...round,
      end: (outcomes, elapsedMs) => {
        this.running.delete(entry);
        this.ended.push({ kind, guessMs: guessMs(entry.participants, entry.settings), elapsedMs });
        round.end(outcomes, elapsedMs);
      },
    };
  }

  /**
   * Returns the share of the whole time that has passed, if `afterMs` follow the last round. It is 0 until a round has
   * ended.
   */
  shareDone(ahead: readonly RoundAhead[], jobs: number, afterMs = 0): number {
    if (this.ended.length === 0) return 0;
    const paceOf = (rounds: Forecast['ended']): number =>
      sum(rounds.map(({ elapsedMs }) => elapsedMs)) / sum(rounds.map((round) => round.guessMs));
    const usualPace = paceOf(this.ended) || 1;
    const paces = new Map<unknown, number>();
    const msOf = ({ kind, participants, settings }: RoundAhead): number => {
      if (!paces.has(kind))
        paces.set(kind, paceOf(this.ended.filter((round) => round.kind === kind)) || usualPace);
      return paces.get(kind)! * guessMs(participants, settings);
    };
    const now = this.now();
    const loads = [...this.running].map((round) => Math.max(msOf(round) - (now - round.startMs), 0));
    while (loads.length < jobs) loads.push(0);
    for (const round of ahead) loads[loads.indexOf(Math.min(...loads))]! += msOf(round);
    // CPUs that have no round left help the last ones to start their processes, which is about half of a round.
    const leftMs = (Math.max(...loads) + sum(loads) / loads.length) / 2 + afterMs;
    return Math.min((now - this.startMs) / (now - this.startMs + leftMs) || 0, 0.999);
  }
}

/** Calls `report` every now and then, until `work` has ended. */
export async function reporting(report: () => void, work: () => Promise<void>): Promise<void> {
  const timer = setInterval(report, 500);
  try {
    report();
    await work();
  } finally {
    clearInterval(timer);
  }
}
