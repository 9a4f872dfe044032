import { measureRound, type Host, type Participant } from '../measure/round.js';
import { failDissenters, SeriesRecord } from '../measure/series-record.js';
import { checksumNote, type Comparison } from '../results/comparison.js';
import type { MeasureSettings } from '../results/format.js';
import { judgeChange, looks, pairedChange, scopesOf, tailFor, type Change } from '../stats/change.js';
import { mean, safeLog, trimmedMean } from '../stats/estimate.js';

export interface GateRules {
  thresholdPercent: number;
  /** The series compared in the whole run, among which the false-alarm rate is shared. */
  seriesInRun: number;
  timeLimitMs: number;
  scaled: boolean;
}

/** The same series from both sides. */
class Pair {
  readonly base: SeriesRecord;
  readonly current: SeriesRecord;
  rounds = 0;
  change: Change | undefined;

  constructor([base, current]: readonly [Participant, Participant]) {
    this.base = new SeriesRecord(base);
    this.current = new SeriesRecord(current);
  }

  get isLive(): boolean {
    return this.base.isLive && this.current.isLive;
  }

  get isUndecided(): boolean {
    return this.isLive && (this.change?.verdict ?? 'unsure') === 'unsure';
  }

  get sizes(): number[] {
    return [...this.current.cells.keys()].filter((size) => this.base.cells.has(size));
  }

  judge({ thresholdPercent, seriesInRun }: GateRules): void {
    const scopes = scopesOf(this.sizes);
    const tail = tailFor(seriesInRun, scopes.length, looks.length + 1);
    const ratios = scopes.map(({ label, sizes }) => {
      const logRatios = Array.from({ length: this.rounds }, (_, round) =>
        mean(sizes.map((size) => this.logRatio(size, round))),
      );
      return { label, ratio: pairedChange(logRatios, tail) };
    });
    this.change = judgeChange(ratios, thresholdPercent);
  }

  /** Pairs slice with slice: those of one pass ran within milliseconds of each other. */
  private logRatio(size: number, round: number): number {
    const before = this.base.cells.get(size)![round]!.values;
    const after = this.current.cells.get(size)![round]!.values.slice(0, before.length);
    return trimmedMean(
      after.map((value, pass) => safeLog(value) - safeLog(before[pass]!)),
      1 / 3,
    );
  }
}

function record(pair: Pair, rules: GateRules, comparison: Comparison): void {
  const { base, current, change, rounds } = pair;
  const { test, series, unit } = current.participant.assignment;
  const stoppedEarlier =
    current.stopped && current.stopped.size < (base.stopped?.size ?? Infinity) ? current.stopped : undefined;
  const stopped = stoppedEarlier ?? base.stopped;
  const stop =
    stopped &&
    `the ${stoppedEarlier ? 'working tree' : 'base'} stopped at size ${stopped.size}: ${stopped.reason}`;
  if (!pair.isLive || change === undefined) {
    const cause = current.error ?? (base.error === undefined ? stop! : `in the base, ${base.error}`);
    comparison.failures.push({ test, series, cause });
    return;
  }
  // The sizes that only the base could finish may hide a slowdown.
  const verdict = stoppedEarlier && change.verdict !== 'slower' ? 'unsure' : change.verdict;
  comparison.changes.push({
    test,
    series,
    unit,
    thresholdPercent: rules.thresholdPercent,
    rounds,
    ...change,
    verdict,
  });
  for (const note of [stop, current.suspicion(rules.scaled)])
    if (note) comparison.notes.push(`${test} ${series}: ${note}.`);
  if (pair.sizes.some((size) => base.checksumAt(size) !== current.checksumAt(size))) {
    comparison.notes.push(checksumNote({ test, series }));
  }
}

/**
 * Measures one test's [base, current] pairs in rounds, and adds the outcome to `comparison`. A pair leaves once
 * it is decided. The rounds up to the first look always run; after them, no round starts that would end late.
 */
export async function gateTest(
  sides: readonly (readonly [Participant, Participant])[],
  rules: GateRules,
  {
    settings,
    host,
    onRound,
  }: { settings: MeasureSettings; host: Host; onRound?: (elapsedMs: number) => void },
  comparison: Comparison,
): Promise<void> {
  const pairs = sides.map((side) => new Pair(side));
  const start = host.now();
  for (let round = 1; round <= looks.at(-1)!; round++) {
    const open = pairs.filter(({ isUndecided }) => isUndecided);
    if (open.length === 0) break;
    const roundStart = host.now();
    onRound?.(roundStart - start);
    const records = open.flatMap(({ base, current }) => [base, current]);
    const outcomes = await measureRound(
      records.map(({ participant }) => participant),
      settings,
      host,
    );
    outcomes.forEach((outcome, index) => records[index]!.add(outcome));
    failDissenters(pairs.map(({ base }) => base));
    failDissenters(pairs.map(({ current }) => current));
    const end = host.now();
    const isLast = round >= looks[0]! && end - start + (end - roundStart) > rules.timeLimitMs;
    for (const pair of open.filter(({ isLive }) => isLive)) {
      pair.rounds = round;
      if (isLast || looks.includes(round)) pair.judge(rules);
    }
    if (isLast) break;
  }
  for (const pair of pairs) record(pair, rules, comparison);
}
