// The study's conclusions, judged on Node and in C++.
import type { Claim, Conclusions } from '../define-claim.js';
import { cppPrefix, type TestResult } from '../results/format.js';
import { evaluate, seriesIn, type Evaluation, type Evidence } from '../stats/claims.js';
import { decidableParts } from '../stats/decidable.js';
import { allowingForOtherRuns, likelyFutures, runEvidence, widened } from '../stats/evidence.js';

export interface ClaimOutcome extends Claim {
  node: Evaluation;
  cpp: Evaluation;
  /** The run lacks the series that would put the two sides on equal terms, so the documented ones were judged. */
  lacksControls: boolean;
  /** The run has no C++ series for this test, so the stored ones were judged. */
  isCppStored: boolean;
}

function judgeOnNode(claim: Claim, evidence: Evidence): Pick<ClaimOutcome, 'node' | 'lacksControls'> {
  const fair = claim.onEqualTerms && evaluate(claim.onEqualTerms, evidence);
  if (fair && fair.verdict !== 'not measured') return { node: fair, lacksControls: false };
  const node = evaluate(claim.check, evidence);
  return { node, lacksControls: fair !== undefined && node.verdict !== 'not measured' };
}

export function evaluateClaims(
  { claims, reference }: Conclusions,
  results: readonly TestResult[],
): ClaimOutcome[] {
  return claims.map((claim) => {
    const result = results.find(({ id }) => id === claim.test);
    const isCppStored = !result?.series.some(({ role }) => role === 'cpp');
    const cppFigures = isCppStored ? reference.tests[claim.test] : result;
    return {
      ...claim,
      ...judgeOnNode(claim, allowingForOtherRuns(runEvidence(result ?? { series: [] }))),
      cpp: evaluate(claim.check, allowingForOtherRuns(runEvidence(cppFigures ?? { series: [] }, cppPrefix))),
      isCppStored,
    };
  });
}

/** To stop at the first round that settles a verdict would favour lucky rounds, so it has to be settled by this much more. */
const stoppingMargin = 1.3;

/** The series of the ratios that leave one of the test's conclusions unclear, where `roundsLeft` more could settle it. */
export function seriesInDoubt({ claims }: Conclusions, result: TestResult, roundsLeft: number): string[] {
  const rounds = result.settings.rounds + (result.extraRounds?.length ?? 0);
  const cautious = (evidence: Evidence): Evidence => allowingForOtherRuns(widened(evidence, stoppingMargin));
  return claims
    .filter(({ test }) => test === result.id)
    .flatMap((claim) =>
      ['', cppPrefix].flatMap((prefix) => {
        const evidence = runEvidence(result, prefix);
        const hasControls = prefix === '' && !judgeOnNode(claim, evidence).lacksControls;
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
    .map(
      ([verdict, word]) =>
        [evaluations.filter((evaluation) => evaluation.verdict === verdict).length, word] as const,
    )
    .filter(([count]) => count > 0)
    .map(([count, word]) => `${count} ${word}`)
    .join(', ');
}

/** What the two verdicts say together, and what limits them. Empty where there is nothing to add. */
export function readingOf({ node, cpp, lacksControls }: ClaimOutcome): string {
  const together: Partial<Record<string, string>> = {
    'fails fails': 'It fails in C++ too: time has passed it by.',
    'fails holds': 'It fails only on Node.',
    'holds fails': 'It holds on Node, but no longer in C++.',
  };
  const limit =
    lacksControls &&
    'Some of these series have a shortcut that others lack, and the run has no controls for it.';
  return [together[`${node.verdict} ${cpp.verdict}`], limit].filter(Boolean).join(' ');
}

export function cppSourceOf(outcomes: readonly ClaimOutcome[], { reference }: Conclusions): string {
  const stored = outcomes.filter(({ isCppStored }) => isCppStored).length;
  if (stored === 0) return 'The C++ series were measured in the same rounds as those on Node.';
  const which = stored === outcomes.length ? 'The C++ verdicts' : `${stored} of the C++ verdicts`;
  return `${which} are from stored figures: ${reference.origin} To measure them on this machine, run with --cpp.`;
}
