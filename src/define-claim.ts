/** A statement about the series of one test. */
export type Check =
  /** `series` takes less time or memory than `than`, by more than `factor` (default 1.05). */
  | { kind: 'below'; series: string; than: string; factor?: number }
  /** The two are within 25% of each other. */
  | { kind: 'similar'; series: string; to: string }
  /** The log-log slope of the cost against the size is under 0.3 ('flat'), or over 0.6 ('grows'). */
  | { kind: 'flat' | 'grows'; series: string }
  /** The first pair differs by more than the second pair does, whatever the directions. */
  | { kind: 'widerGap'; pair: [string, string]; than: [string, string] }
  | { kind: 'all' | 'any'; of: Check[] };

export interface Claim {
  test: string;
  statement: string;
  /** The statement about the series that the study documents. */
  check: Check;
  /**
   * On a JavaScript runtime, some documented series have a shortcut that others lack. This is the same statement about
   * series that all lack it.
   */
  onEqualTerms?: Check | undefined;
  /** The claim's test is not one of the study's 25, so a report without that test does not list the claim as missing. */
  isExtra?: boolean;
}

/** A task that a user may have, and the test that represents it. */
export interface Job {
  /** The task, in plain words. */
  need: string;
  test: string;
  /** The series that may be recommended. The default is the documented ones. */
  among?: string[];
  /** Returns the reason not to recommend a series that this code constructs, if there is one. */
  faultOf?: (code: string) => string | undefined;
  /** The test that runs the same task from few keys to very many. It is preferred where it has results. */
  atScale?: string;
}

/** A chart of one test's time against another's memory, in which each series of the two is a point. */
export interface Trade {
  file: string;
  title: string;
  /** The legend's title, which says what the points' labels mean. */
  key: string;
  time: string;
  memory: string;
  lines: { label: string; points: { label: string; series: string }[] }[];
}

/** The samples of one test. */
export interface Figures {
  series: readonly { name: string; points: { size: number; samples: number[] }[] }[];
  extraRounds?: Record<string, number[]>[] | undefined;
}

/** The stored C++ series of an earlier run, which are used when a run has none of its own. */
export interface ReferenceFigures {
  origin: string;
  tests: Record<string, Figures>;
}

/** What a report knows beyond the results files. */
export interface Conclusions {
  claims: Claim[];
  jobs: Job[];
  trades: Trade[];
  /** Returns the package that a series' class comes from. */
  packageOf: (series: string) => string;
  /**
   * Returns the statement that imports the class in a series' `code`, or undefined for a class that is built into
   * JavaScript.
   */
  importOf: (series: string, code: string) => string | undefined;
  reference: ReferenceFigures;
}
