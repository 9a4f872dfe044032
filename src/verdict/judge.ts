// The one function that decides every verdict and the exit code. It is pure, and a fact that is missing never passes.
import type { GapFlags } from '../results/comparison.js';
import type { SeriesName } from '../results/series-name.js';
import { checkGrowth } from '../results/growth.js';
import { exitCodeOf } from './exit-code.js';
import type { BySide, Faults, KeptBytes, Rules, SeriesFacts } from './facts.js';
import { isSuspect } from './figures.js';
import type { Gap, JudgedChange, Judgement, Measured, Reason } from './judgement.js';
import { checksumLosses, withLoss } from './losses.js';
import { judgePaired } from './paired.js';
import { estimateOf, gatedMetrics, limitOf } from './rounds.js';
import { judgeStored, storedFaults } from './stored.js';

/** The base counts as growing too, unless it keeps this many times fewer bytes. */
const leastLeakRatio = 10;

/** The other reasons leave a series not compared, which passes unless a flag or a rule says otherwise. */
const failingReasons: readonly Reason['kind'][] = [
  'unbuilt',
  'other-kind',
  'no-control',
  'no-shared-size',
  'no-bytes',
];

function nameOf({ test, series }: SeriesName): SeriesName {
  return { test, series };
}

export function keptPerCall({ bytes, calls, isGrowing }: KeptBytes): number {
  return isGrowing ? Number((bytes / calls).toPrecision(3)) : 0;
}

export function isLeak({ base, current }: BySide<KeptBytes>): boolean {
  return current.isGrowing && current.bytes / current.calls > (leastLeakRatio * base.bytes) / base.calls;
}

/** Returns undefined for a series that turns out to be new. */
function judgeTiming(facts: SeriesFacts, ofChecksums: Faults | undefined): Measured | undefined {
  const { timing } = facts;
  const name = nameOf(facts);
  switch (timing.kind) {
    case 'paired': {
      const hasWrongWork = ofChecksums?.base !== undefined || ofChecksums?.current !== undefined;
      const measured = hasWrongWork ? { reasons: [] } : judgePaired(name, timing);
      const losses = [...timing.losses, ...(hasWrongWork ? [ofChecksums] : [])];
      const failsOnlyInBase = losses.length > 0 && losses.every(({ current }) => current === undefined);
      if (timing.isNew && failsOnlyInBase && measured.change === undefined) return undefined;
      return losses.reduce<Measured>((soFar, loss) => withLoss(name, soFar, loss), measured);
    }
    case 'stored':
      return withLoss(name, judgeStored(name, timing), storedFaults(timing));
    case 'faulty':
      return withLoss(name, { reasons: [] }, timing.faults);
    case 'obstructed':
      return { reasons: [timing.obstacle] };
    case 'unmeasured':
      return { reasons: [{ kind: 'unfinished', part: 'time' }] };
    case 'new':
      return undefined;
    case 'missing':
    case 'unaffected':
      return { reasons: [] };
  }
}

function withLeak(measured: Measured, { leak }: SeriesFacts): Measured {
  const { change, reasons } = measured;
  // A series with no figures already has a reason for that, even if it is only that the series is unfinished.
  if (
    leak === undefined ||
    change?.exhaustion ||
    (!change && !reasons.some(({ kind }) => kind === 'unfinished'))
  )
    return measured;
  const { found = { kind: 'unfinished', part: 'leak' } as const } = leak;
  if ('kind' in found) return { change, reasons: [...reasons, found] };
  if (change === undefined) return measured;
  const retained = { base: keptPerCall(found.base), current: keptPerCall(found.current) };
  const verdict = isLeak(found) && { leak: { calls: Math.round(2 * found.current.calls) } };
  return { change: { ...change, retained, ...verdict }, reasons };
}

/** A fault of the working tree that the timing has already reported is not reported twice. */
function withGrowthGap(measured: Measured, { growth }: SeriesFacts): Measured {
  const { change, reasons } = measured;
  const isReported = change?.exhaustion ?? reasons.some((one) => one.kind === 'fault' && one.side !== 'base');
  if (growth === undefined || isReported) return measured;
  const { found } = growth;
  if (found === undefined) return { change, reasons: [...reasons, { kind: 'unfinished', part: 'growth' }] };
  return 'kind' in found
    ? { change, reasons: [...reasons, { kind: 'fault', side: 'current', fault: found }] }
    : measured;
}

/** An unfinished series passes only if some round has timed it, and it did not look much slower. */
function unfinishedGap(
  reason: Reason & { kind: 'unfinished' },
  { timing }: SeriesFacts,
): GapFlags & { reason: Reason } {
  if (reason.part !== 'time' || timing.kind !== 'paired' || timing.rounds.length === 0)
    return { reason, isLeftOut: true, isSuspect: true };
  const metrics = gatedMetrics(timing);
  const suspect = metrics.find((metric) =>
    isSuspect(estimateOf(timing, metric), limitOf(timing.limits, metric)),
  );
  const percent = estimateOf(timing, suspect ?? metrics[0]!);
  return { reason: { ...reason, percent }, isLeftOut: true, ...(suspect && { isSuspect: true }) };
}

function gapOf(reason: Reason, facts: SeriesFacts, { change }: Measured): Gap & { isFailure: boolean } {
  const gap = {
    ...nameOf(facts),
    ...(facts.isWhole && { isWhole: facts.isWhole }),
    reason,
    isFailure: false,
  };
  if (reason.kind === 'unfinished') return { ...gap, ...unfinishedGap(reason, facts) };
  if (reason.kind === 'unclear-owner') return { ...gap, isSuspect: true };
  if (reason.kind !== 'fault') return { ...gap, isFailure: failingReasons.includes(reason.kind) };
  const isStop = reason.fault.kind === 'stopped';
  if (reason.side === 'current') return { ...gap, isFailure: !isStop || change === undefined };
  return reason.side === 'both' && !isStop ? { ...gap, isDead: true } : gap;
}

export function judge(all: readonly SeriesFacts[], rules: Rules): Judgement {
  const tests = new Map<string, SeriesFacts[]>();
  for (const facts of all) tests.set(facts.test, [...(tests.get(facts.test) ?? []), facts]);
  const ofChecksums = new Map([...tests.values()].flatMap((test) => [...checksumLosses(test)]));
  const judged = all.map((facts) => {
    const timed = judgeTiming(facts, ofChecksums.get(facts));
    return {
      facts,
      isNew: timed === undefined,
      ...withGrowthGap(withLeak(timed ?? { reasons: [] }, facts), facts),
    };
  });
  const gaps = judged.flatMap((one) => one.reasons.map((reason) => gapOf(reason, one.facts, one)));
  const gapsThatFail = (fail: boolean): Gap[] =>
    gaps.flatMap(({ isFailure, ...gap }) => (isFailure === fail ? [gap] : []));
  const namesOf = (kind: SeriesFacts['timing']['kind']): SeriesName[] =>
    all.filter(({ timing }) => timing.kind === kind).map(nameOf);
  const verdicts = {
    ...rules,
    changes: judged.flatMap(({ change, facts }): JudgedChange[] =>
      change ? [{ ...change, difference: facts.difference, ...(facts.isWhole && { isWhole: true }) }] : [],
    ),
    growth: all.flatMap(({ growth, ...facts }) =>
      growth?.found && !('kind' in growth.found)
        ? [checkGrowth(nameOf(facts), growth.found, growth.declared)]
        : [],
    ),
    failures: gapsThatFail(true),
    uncompared: gapsThatFail(false),
    added: judged.filter(({ isNew }) => isNew).map(({ facts }) => nameOf(facts)),
    missing: namesOf('missing'),
    unaffected: namesOf('unaffected'),
  };
  return { ...verdicts, exitCode: exitCodeOf(verdicts) };
}
