// The study's conclusions, judged on each runtime and in C++.
import type { Claim, Conclusions, Figures } from '../define-claim.js';
import type { TestResult } from '../results/format.js';
import { cppPlatform, prefixOf, runtimesOf } from '../results/platforms.js';
import { evaluate, seriesIn, type Evaluation, type Evidence } from '../stats/claims.js';
import { decidableParts } from '../stats/decidable.js';
import { allowingForOtherRuns, likelyFutures, runEvidence, widened } from '../stats/evidence.js';
import { counted, listed } from './wording.js';

export interface ClaimOutcome extends Claim {
  /** The evaluation on the runtime that ran the CLI. */
  node: Evaluation;
  cpp: Evaluation;
  /** The evaluations on the CLI's runtime, on each other runtime, and last in C++. */
  byPlatform: (Evaluation & { label: string })[];
  /** The run lacks the series that would put the two sides on equal terms, so the documented ones were judged. */
  lacksControls: boolean;
  /** The run has no C++ series for this test, so the stored ones were judged. */
  isCppStored: boolean;
}

function judgeOnRuntime(claim: Claim, evidence: Evidence): Pick<ClaimOutcome, 'node' | 'lacksControls'> {
  const fair = claim.onEqualTerms && evaluate(claim.onEqualTerms, evidence);
  if (fair && fair.verdict !== 'not measured') return { node: fair, lacksControls: false };
  const node = evaluate(claim.check, evidence);
  return { node, lacksControls: fair !== undefined && node.verdict !== 'not measured' };
}

export function evaluateClaims(
  { claims, reference }: Conclusions,
  results: readonly TestResult[],
): ClaimOutcome[] {
  const runtimes = runtimesOf(results);
  return claims.flatMap((claim) => {
    const result = results.find(({ id }) => id === claim.test);
    if (claim.isExtra && result === undefined) return [];
    const isCppStored = !result?.series.some(({ role }) => role === 'cpp');
    const evidenceOf = (platform: string, figures: Figures = { series: [] }): Evidence =>
      allowingForOtherRuns(runEvidence(figures, prefixOf(platform)));
    const judged = runtimes.map(({ name, label }) => ({
      label,
      ...judgeOnRuntime(claim, evidenceOf(name, result)),
    }));
    const cpp = evaluate(
      claim.check,
      evidenceOf(cppPlatform, isCppStored ? reference.tests[claim.test] : result),
    );
    const { node, lacksControls } = judged[0]!;
    const byPlatform = [
      ...judged.map((one) => ({ ...one.node, label: one.label })),
      { ...cpp, label: 'C++' },
    ];
    return { ...claim, node, cpp, byPlatform, lacksControls, isCppStored };
  });
}

/** Stopping at the first round that settles a verdict would bias it, so the interval is first widened by this factor. */
const stoppingMargin = 1.3;

/**
 * Returns the series whose ratios leave one of the test's conclusions unclear, if `roundsLeft` more rounds could settle
 * it.
 */
export function undecidedSeries({ claims }: Conclusions, result: TestResult, roundsLeft: number): string[] {
  const rounds = result.settings.rounds + (result.extraRounds?.length ?? 0);
  const cautious = (evidence: Evidence): Evidence => allowingForOtherRuns(widened(evidence, stoppingMargin));
  return claims
    .filter(({ test }) => test === result.id)
    .flatMap((claim) =>
      [...runtimesOf([result]).map(({ name }) => name), cppPlatform].flatMap((platform) => {
        const prefix = prefixOf(platform);
        const evidence = runEvidence(result, prefix);
        const hasControls = platform !== cppPlatform && !judgeOnRuntime(claim, evidence).lacksControls;
        const check = (hasControls ? claim.onEqualTerms : undefined) ?? claim.check;
        const futures = likelyFutures(evidence, rounds, roundsLeft).map(cautious);
        return decidableParts(check, cautious(evidence), futures)
          .flatMap(seriesIn)
          .map((name) => prefix + name);
      }),
    );
}

/** "21 hold, 12 fail, 5 unclear". */
export function tally(evaluations: readonly Evaluation[]): string {
  const words = { holds: 'hold', fails: 'fail', unclear: 'unclear', 'not measured': 'not measured' };
  return Object.entries(words)
    .flatMap(([verdict, plural]) => {
      const { length } = evaluations.filter((evaluation) => evaluation.verdict === verdict);
      return length > 0 ? counted(length, verdict, plural) : [];
    })
    .join(', ');
}

/** "On Node", or "In C++". */
export function onPlatform(label: string): string {
  return `${label === 'C++' ? 'In' : 'On'} ${label}`;
}

/** "On Node: 21 hold, 12 fail. In C++: 33 hold." */
export function tallies(outcomes: readonly ClaimOutcome[]): string {
  return outcomes[0]!.byPlatform
    .map(
      ({ label }, at) => `${onPlatform(label)}: ${tally(outcomes.map(({ byPlatform }) => byPlatform[at]!))}.`,
    )
    .join(' ');
}

/** An unclear verdict whose whole interval is this near the threshold would be a close call in any run. */
const tieWithin = Math.log(1.1);

/** The verdict, and for an unclear one, why. */
export function verdictText({ verdict, deciding: { margin } }: Evaluation): string {
  if (verdict !== 'unclear') return verdict;
  return Math.max(-margin!.low, margin!.high) < tieWithin ? 'unclear, a tie' : 'unclear, too noisy';
}

function agreementOf({ byPlatform, cpp }: ClaimOutcome): string | undefined {
  const labelsWhere = (wanted: string): string =>
    listed(byPlatform.slice(0, -1).flatMap(({ verdict, label }) => (verdict === wanted ? [label] : [])));
  const [holding, failing] = [labelsWhere('holds'), labelsWhere('fails')];
  if (holding && failing) return `The runtimes disagree: it holds on ${holding}, and fails on ${failing}.`;
  if (failing && cpp.verdict === 'fails') return 'It fails in C++ too, on this hardware.';
  if (failing && cpp.verdict === 'holds') return `It holds in C++, and fails on ${failing}.`;
  return holding && cpp.verdict === 'fails' ? `It holds on ${holding}, but no longer in C++.` : undefined;
}

/** Says what the verdicts mean together, and what limits them. It is empty if there is nothing to add. */
export function readingOf(outcome: ClaimOutcome): string {
  const limit =
    outcome.lacksControls &&
    'Some of these series have a shortcut that others lack, and the run has no controls for it.';
  return [agreementOf(outcome), limit].filter(Boolean).join(' ');
}

export function cppSourceOf(outcomes: readonly ClaimOutcome[], { reference }: Conclusions): string {
  const stored = outcomes.filter(({ isCppStored }) => isCppStored).length;
  if (stored === 0) return 'The C++ series were measured in the same rounds as the others.';
  const which = stored === outcomes.length ? 'The C++ verdicts' : `${stored} of the C++ verdicts`;
  return `${which} are from stored figures: ${reference.origin} To measure them on this machine, run with --cpp.`;
}
