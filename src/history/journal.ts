// All that a history has learnt so far, kept in a file so that a stopped run can go on.
import { existsSync, readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import type { Fault } from '../faults.js';
import type { OpenComparison } from '../results/comparison.js';
import type { ChangeVerdict } from '../stats/change.js';
import { writeAtomically } from '../system/write-file.js';

/** Versions that one series cannot tell apart. It lasts until the next one starts. */
export interface Stretch {
  start: number;
  /** Why the series does not work in it. */
  fault?: Fault | undefined;
}

/** Two versions of a series, measured as a gate does. */
export interface Match {
  from: number;
  to: number;
  /** Holds only this series. */
  comparison: OpenComparison;
  /** By its figures alone, whatever its checksums say. Undefined if it has none. */
  verdict: ChangeVerdict | undefined;
}

/** What is known of one series. */
export interface Line {
  stretches: Stretch[];
  /** For each round, by the start of a stretch, the log of its figure at each size. */
  rounds: Map<number, number[]>[];
  /** By `to`. */
  steps: Map<number, Match>;
  total?: Match;
}

export interface Findings {
  /** For each version that has been looked at, the earliest from which it differs only in prose. */
  sameAs: number[];
  unbuilt: Map<number, string>;
  /** In the order of the plan. */
  lines: Line[];
  isFinished: boolean;
}

export class Journal {
  readonly findings: Findings;
  readonly isResumed: boolean;

  /** `key` stands for all that the findings depend on. Those of a finished run are kept only if `reuses`. */
  constructor(
    private readonly path: string,
    private readonly key: string,
    lineCount: number,
    reuses: boolean,
  ) {
    const saved = this.read();
    this.isResumed = saved !== undefined && (reuses || !saved.isFinished);
    const lines = Array.from({ length: lineCount }, (): Line => ({
      stretches: [],
      rounds: [],
      steps: new Map(),
    }));
    this.findings = this.isResumed ? saved! : { sameAs: [], unbuilt: new Map(), lines, isFinished: false };
  }

  save(): void {
    writeAtomically(this.path, Buffer.concat([Buffer.from(this.key), serialize(this.findings)]));
  }

  finish(): void {
    this.findings.isFinished = true;
    this.save();
  }

  private read(): Findings | undefined {
    const content = existsSync(this.path) ? readFileSync(this.path) : undefined;
    if (content?.toString('utf8', 0, this.key.length) !== this.key) return undefined;
    try {
      return deserialize(content.subarray(this.key.length)) as Findings;
    } catch {
      // It only saves time, so a damaged one costs no more than that.
      return undefined;
    }
  }
}
