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
  /** On the documented series. */
  check: Check;
  /** The same on Node, where some documented series have a shortcut that others lack: on series that all lack it. */
  onEqualTerms?: Check | undefined;
  /** Its test is not one of the study's 25, so a report without that test does not miss it. */
  isExtra?: boolean;
}

/** Something that a user wants done, and the test that stands for it. */
export interface Job {
  /** In plain words. */
  need: string;
  test: string;
  /** The series that are fit to recommend. Default: the documented ones. */
  among?: string[];
  /** Why a series that is made by this code is not, if there is a reason. */
  faultOf?: (code: string) => string | undefined;
  /** The test that has the same job from few keys to very many. It is asked first. */
  atScale?: string;
}

/** A chart of one test's time against another's memory, in which each series of the two is a point. */
export interface Trade {
  file: string;
  title: string;
  /** What the points' labels are. */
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

/** The C++ series of an earlier run, for a run that has none. */
export interface ReferenceFigures {
  origin: string;
  tests: Record<string, Figures>;
}

/** What a report knows beyond the results files. */
export interface Conclusions {
  claims: Claim[];
  jobs: Job[];
  trades: Trade[];
  /** Where a series' class comes from. */
  packageOf: (series: string) => string;
  /** The line that imports what a series' `code` names. Undefined for a built-in. */
  importOf: (series: string, code: string) => string | undefined;
  reference: ReferenceFigures;
}
