import type { Check } from '../define-claim.js';
import type { Estimate } from './estimate.js';

export type ClaimVerdict = 'holds' | 'fails' | 'unclear' | 'not measured';

/**
 * The figures of one test from one source. A method returns undefined if a series is missing, or there are too few
 * sizes for a slope.
 */
export interface Evidence {
  ratio(series: string, to: string): Estimate | undefined;
  slope(series: string): Estimate | undefined;
}

/** One simple check, with what it needs and what was found. */
export interface Finding {
  verdict: ClaimVerdict;
  /** What the estimate is: "a / b", or "slope of a". */
  quantity: string;
  /** What would make it hold: "< 0.95". */
  needs: string;
  estimate: Estimate | undefined;
  /**
   * How far the estimate is inside the range that the check needs, as the log of a factor. It is negative if the
   * estimate is outside. For a slope, it is the factor that the difference makes over a tenfold size.
   */
  margin: Estimate | undefined;
  check: Check;
}

export interface Evaluation {
  verdict: ClaimVerdict;
  /** The finding that settled the verdict or, where all hold, the closest call. */
  deciding: Finding;
  findings: Finding[];
}

export const leastDifference = 1.05;
const similarWithin = 1.25;
const flatBelow = 0.3;
const growsAbove = 0.6;

/** Every series that a check names. */
export function seriesIn(check: Check): string[] {
  if ('of' in check) return check.of.flatMap(seriesIn);
  if (check.kind === 'widerGap') return [...check.pair, ...check.than];
  return [check.series, ...('than' in check ? [check.than] : 'to' in check ? [check.to] : [])];
}

function marginOf(
  estimate: Estimate,
  least: number,
  most: number,
  scale: (value: number) => number,
): Estimate {
  const inside = (value: number): number =>
    Math.min(least === -Infinity ? Infinity : scale(value) - scale(least), scale(most) - scale(value));
  const [value, ...ends] = [estimate.value, estimate.low, estimate.high].map(inside) as [
    number,
    number,
    number,
  ];
  return { value, low: Math.min(...ends), high: Math.max(value, ...ends) };
}

/** Holds if the whole interval is inside the range, and fails if all of it is outside. */
function judge(
  check: Check,
  quantity: string,
  estimate: Estimate | undefined,
  least: number,
  most: number,
): Evaluation {
  const bound = (value: number): string => String(Number(value.toFixed(2)));
  const needs =
    least === -Infinity
      ? `< ${bound(most)}`
      : most === Infinity
        ? `> ${bound(least)}`
        : `${bound(least)} to ${bound(most)}`;
  let verdict: ClaimVerdict = 'not measured';
  if (estimate) {
    const { low, high } = estimate;
    verdict = low > least && high < most ? 'holds' : high <= least || low >= most ? 'fails' : 'unclear';
  }
  const scale = isAboutSlope(check) ? (slope: number) => slope * Math.LN10 : Math.log;
  const finding = {
    verdict,
    quantity,
    needs,
    estimate,
    margin: estimate && marginOf(estimate, least, most, scale),
    check,
  };
  return { verdict, deciding: finding, findings: [finding] };
}

export function isAboutSlope({ kind }: Check): boolean {
  return kind === 'flat' || kind === 'grows';
}

/** The larger of a ratio and its inverse. */
function gapOf({ value, low, high }: Estimate): Estimate {
  return {
    value: Math.max(value, 1 / value),
    low: Math.max(1, low, 1 / high),
    high: Math.max(high, 1 / low),
  };
}

function gapRatio(first: Estimate | undefined, second: Estimate | undefined): Estimate | undefined {
  if (!first || !second) return undefined;
  const [a, b] = [gapOf(first), gapOf(second)];
  return { value: a.value / b.value, low: a.low / b.high, high: a.high / b.low };
}

/**
 * The verdict is the first of these that any part has. One part that fails refutes "all", even if other parts were not
 * measured.
 */
const precedence: Record<'all' | 'any', ClaimVerdict[]> = {
  all: ['fails', 'not measured', 'unclear', 'holds'],
  any: ['holds', 'not measured', 'unclear', 'fails'],
};

export function evaluate(check: Check, evidence: Evidence): Evaluation {
  switch (check.kind) {
    case 'below':
      return judge(
        check,
        `${check.series} / ${check.than}`,
        evidence.ratio(check.series, check.than),
        -Infinity,
        1 / (check.factor ?? leastDifference),
      );
    case 'similar':
      return judge(
        check,
        `${check.series} / ${check.to}`,
        evidence.ratio(check.series, check.to),
        1 / similarWithin,
        similarWithin,
      );
    case 'flat':
      return judge(check, `slope of ${check.series}`, evidence.slope(check.series), -Infinity, flatBelow);
    case 'grows':
      return judge(check, `slope of ${check.series}`, evidence.slope(check.series), growsAbove, Infinity);
    case 'widerGap': {
      const quantity = `gap of ${check.pair.join(' and ')} / gap of ${check.than.join(' and ')}`;
      return judge(
        check,
        quantity,
        gapRatio(evidence.ratio(...check.pair), evidence.ratio(...check.than)),
        leastDifference,
        Infinity,
      );
    }
    default: {
      const parts = check.of.map((part) => evaluate(part, evidence));
      const verdict = precedence[check.kind].find((candidate) =>
        parts.some((part) => part.verdict === candidate),
      );
      const ranked = parts
        .filter((part) => part.verdict === verdict)
        .sort((a, b) => (a.deciding.margin?.value ?? 0) - (b.deciding.margin?.value ?? 0));
      return {
        ...ranked.at(check.kind === 'all' ? 0 : -1)!,
        findings: parts.flatMap(({ findings }) => findings),
      };
    }
  }
}
