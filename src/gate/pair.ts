// The same series from both sides of a gate, and the rounds that it has had.
import type { Fault } from '../faults.js';
import { hasFailed, type Outcome, type Participant } from '../measure/participant.js';
import type { SeriesName } from '../results/series-name.js';
import type { BySide, Faults, Limits, PairedRound, PairedTiming, Side, Stage } from '../verdict/facts.js';
import { commonWarnings, type Warning } from '../warnings.js';

export class Pair implements SeriesName {
  readonly test: string;
  readonly series: string;
  /** The modules that each side's first process loaded. */
  files: BySide<readonly string[]> = { base: [], current: [] };
  /** The pair's measurements so far. Each round replaces this object. */
  timing: PairedTiming;
  private readonly heard: Warning[][] = [];

  constructor(
    readonly sides: BySide<Participant>,
    limits: Limits,
    isNew = false,
  ) {
    const { assignment, sizes } = sides.current;
    this.test = assignment.test;
    this.series = assignment.series;
    const { kind: testKind, sizeless } = assignment;
    this.timing = {
      kind: 'paired',
      testKind,
      sizeless,
      limits,
      sizes,
      rounds: [],
      losses: [],
      warnings: [],
      isNew,
    };
  }

  /** The request for one side's next process. */
  participantFor(side: Side, stage: Stage): Participant {
    const { sizes, rounds, limits } = this.timing;
    const isFirstOfStage = stage !== 'short' && !rounds.some((round) => round.stage === stage);
    const countsBytes = limits.thresholds.allocated !== undefined || isFirstOfStage;
    const own = this.sides[side];
    const listsFiles = rounds.length === 0 && own.assignment.settings.home === 'project';
    return {
      ...own,
      sizes: stage === 'short' && own.stateless ? someOf(sizes, rounds.length) : sizes,
      countsBytes,
      listsFiles,
    };
  }

  /**
   * Records a round. One in which a process died does not count, and only the sizes below the fault are measured from
   * then on.
   */
  endRound(stage: Stage, outcomes: BySide<Outcome>, elapsedMs: number, stopAfterSeconds = Infinity): void {
    const { base, current } = outcomes;
    this.dropFaultySizes(outcomes, stopAfterSeconds);
    if (hasFailed(base) || hasFailed(current)) return;
    if (base.files && current.files) this.files = { base: base.files, current: current.files };
    const round: PairedRound = { stage, elapsedMs, base: base.cells, current: current.cells };
    if (!hasLargest(round, this.timing.sizes)) return;
    if (stage !== 'short') this.heard.push(warningsOf(stage, outcomes));
    this.timing = {
      ...this.timing,
      rounds: [...this.timing.rounds, round],
      warnings: commonWarnings(this.heard),
    };
  }

  private dropFaultySizes({ base, current }: BySide<Outcome>, stopAfterSeconds: number): void {
    const { sizes, losses, rounds } = this.timing;
    const startOf = (fault: Fault | undefined): number => (fault ? (fault.size ?? sizes[0]!) : Infinity);
    const size = Math.min(startOf(base.fault), startOf(current.fault));
    // A round that ran beside this one may have met the same fault.
    if (!sizes.includes(size)) return;
    const faultAt = ({ fault }: Outcome): Fault | undefined => (startOf(fault) === size ? fault : undefined);
    // Exceeding the time limit counts as a hang if the base needed under half of it.
    const baseMs = base.cells.find((cell) => cell.size === size)?.elapsedMs ?? Infinity;
    const own = faultAt(current);
    const isHang = own?.kind === 'stopped' && baseMs < (1000 * stopAfterSeconds) / 2;
    const loss: Faults = { base: faultAt(base), current: isHang ? { ...own, kind: 'hung' } : own };
    const left = sizes.filter((one) => one < size);
    const kept = rounds.filter((round) => hasLargest(round, left));
    this.timing = { ...this.timing, sizes: left, rounds: kept, losses: [...losses, loss] };
  }
}

/** A round counts only if it has the largest of the remaining sizes. */
function hasLargest({ base, current }: PairedRound, sizes: readonly number[]): boolean {
  return [base, current].every((samples) => samples.some(({ size }) => size === sizes.at(-1)));
}

/** The sizes of a stateless test run the same code, so a short round takes only the largest and two others, in rotation. */
function someOf(sizes: readonly number[], round: number): number[] {
  const step = Math.ceil((sizes.length - 1) / 2);
  return sizes.filter((_, index) => index === sizes.length - 1 || index % step === round % step);
}

/**
 * Keeps the warnings that matter to a ratio. The order of keys and the machine's load are the same for both sides, and
 * the bursts of an early round are mostly compilation. A base that had not settled reads too slow, which could hide a
 * slowdown.
 */
function warningsOf(stage: Stage, { base, current }: BySide<Outcome>): Warning[] {
  const irrelevant = ['repeats-order', 'crowded', ...(stage === 'steady' ? [] : ['bursts'])];
  const ofBase = base.warnings.filter(({ kind }) => kind === 'unsettled');
  return [
    ...current.warnings.filter(({ kind }) => !irrelevant.includes(kind)),
    ...ofBase.map((one) => ({ ...one, cause: `in the base, ${one.cause}` })),
  ];
}
