// Runs rounds side by side, each on a CPU of its own.
import type { Settings } from '../config/options.js';
import { mayBeClash } from '../faults.js';
import type { Assignment } from '../protocol.js';
import { sum } from '../stats/estimate.js';
import type { Stage } from '../verdict/facts.js';
import type { Host, Place } from './host.js';
import { measureRound, needsAllCpus } from './kinds/index.js';
import type { Participant, Outcome } from './participant.js';

export interface Round {
  settings: Settings;
  /** A round with a stage runs in lock-step. */
  stage?: Stage | undefined;
  /** Is called as the round starts, so that it can leave out the series that have failed by then. */
  participants(): Participant[];
  end(outcomes: ReadonlyMap<Assignment, Outcome>, elapsedMs: number): void;
}

/** A round, with those of its series that failed while other rounds were running. */
interface Attempt {
  round: Round;
  suspects: Assignment[];
}

interface Running {
  processes: number;
  isAlone: boolean;
  hadCompany: boolean;
}

function nameOf({ assignment }: Participant): string {
  return `${assignment.test}/${assignment.series}`;
}

const conflictNote =
  'A series failed only while other rounds ran beside it, so the rest run one at a time. If the benchmarks share a port or a file, set jobs to 1.';

/**
 * Keeps the host's CPUs busy with rounds. A series that fails at a port or a file may have collided with another round,
 * so its round is measured again alone. If that helps, all later rounds run alone too. A round in which a series turns
 * out to be parallel is also measured again, with all CPUs.
 */
export class Jobs {
  private readonly idle: number[];
  private readonly running = new Set<Running>();
  private readonly waiting: Attempt[] = [];
  /**
   * The series that have turned out to be parallel. Both sides of a gate have the same name, so both are treated alike.
   */
  private readonly parallel = new Set<string>();
  private hasConflict = false;
  private failure: { error: unknown } | undefined;
  private wake = (): void => undefined;

  constructor(
    private readonly host: Host,
    private readonly note: (message: string) => void = () => undefined,
  ) {
    this.idle = Array.from({ length: host.jobs }, (_, job) => job);
  }

  /** How many rounds can run at once. */
  get count(): number {
    return this.hasConflict ? 1 : this.host.jobs;
  }

  /** Measures the rounds that `next` returns, until it has none and none is running. No process outlives this call. */
  async measure(next: () => Round | undefined): Promise<void> {
    for (;;) {
      try {
        while (!this.failure && this.idle.length > 0 && this.startOne(next));
      } catch (error) {
        this.failure = { error };
      }
      if (this.running.size === 0) break;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.failure) throw this.failure.error;
  }

  /** Measures one round for each participant, in order. */
  async measureEach(
    participants: readonly Participant[],
    settings: Settings,
    end: (outcome: Outcome, index: number) => void,
  ): Promise<void> {
    const rounds = participants.map((one, index): Round => ({
      settings,
      participants: () => [one],
      end: (outcomes) => end(outcomes.get(one.assignment)!, index),
    }));
    await this.measure(() => rounds.shift());
  }

  private startOne(next: () => Round | undefined): boolean {
    const others = [...this.running];
    if (others.some(({ isAlone }) => isAlone)) return false;
    if (this.waiting.length === 0) {
      const round = next();
      if (round === undefined) return false;
      this.waiting.push({ round, suspects: [] });
    }
    const { round, suspects } = this.waiting[0]!;
    const participants = round
      .participants()
      .map((one) => ({ ...one, isParallel: this.parallel.has(nameOf(one)) }));
    const isAlone =
      this.hasConflict ||
      participants.some(needsAllCpus) ||
      participants.some(({ assignment }) => suspects.includes(assignment));
    const alive = participants.length + sum(others.map(({ processes }) => processes));
    if (others.length > 0 && (isAlone || alive > this.host.room)) return false;
    for (const other of others) other.hadCompany = true;
    const own = { processes: participants.length, isAlone, hadCompany: others.length > 0 };
    const attempt = this.waiting.shift()!;
    this.running.add(own);
    void this.onIdleCpu((job) =>
      this.attempt(attempt, participants, own, job).finally(() => this.running.delete(own)),
    );
    return true;
  }

  private onIdleCpu(work: (job: number) => Promise<void>): Promise<void> | undefined {
    const job = this.idle.shift();
    if (job === undefined) return undefined;
    return work(job)
      .catch((error: unknown) => void (this.failure ??= { error }))
      .finally(() => {
        this.idle.push(job);
        this.wake();
      });
  }

  private async attempt(
    { round, suspects }: Attempt,
    participants: Participant[],
    own: Running,
    job: number,
  ): Promise<void> {
    const { host } = this;
    // The other idle CPUs are first offered rounds of their own.
    await Promise.resolve();
    const place: Place = { job, borrow: (work) => this.onIdleCpu(work) };
    const start = host.now();
    const outcomes = await measureRound(participants, round.settings, host, place, round.stage);
    const parallel = participants.filter((one, index) => outcomes[index]!.isParallel && !needsAllCpus(one));
    if (parallel.length > 0) {
      for (const one of parallel) this.parallel.add(nameOf(one));
      this.waiting.unshift({ round, suspects });
      return;
    }
    const byAssignment = new Map(participants.map((one, index) => [one.assignment, outcomes[index]!]));
    const clashed = [...byAssignment].flatMap(([one, { fault }]) => (mayBeClash(fault) ? [one] : []));
    if (clashed.length > 0 && own.hadCompany) {
      this.waiting.unshift({ round, suspects: clashed });
      return;
    }
    if (!this.hasConflict && suspects.some((one) => byAssignment.has(one) && !clashed.includes(one))) {
      this.hasConflict = true;
      this.note(conflictNote);
    }
    round.end(byAssignment, host.now() - start);
  }
}
