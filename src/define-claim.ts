/** A statement about the series of one test. */
export type Check =
  /** `series` takes less time or memory than `than`, by more than `factor` (default 1.05). */
  | { kind: 'below'; series: string; than: string; factor?: number }
  /** The two are within 25% of each other. */
  | { kind: 'similar'; series: string; to: string }
  /** The log-log slope against size is under 0.3, or over 0.6. */
  | { kind: 'flat' | 'grows'; series: string }
  /** The first pair differs by more than the second pair does, whatever the directions. */
  | { kind: 'widerGap'; pair: [string, string]; than: [string, string] }
  | { kind: 'all' | 'any'; of: Check[] };

export interface Claim {
  test: string;
  statement: string;
  check: Check;
}

/** Figures measured elsewhere, on which the same claims are evaluated. */
export interface ReferenceFigures {
  origin: string;
  limits: string;
  /** By test and series: rows of size, median, least and greatest. */
  tests: Record<string, Record<string, [number, number, number, number][]>>;
}

/** What a report knows beyond the results files. */
export interface Conclusions {
  claims: Claim[];
  reference: ReferenceFigures;
}
