// A history's findings so far, kept in a file so that an interrupted run can resume.
import { existsSync, readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import type { Fault } from '../faults.js';
import type { Explanation } from '../results/comparison.js';
import { writeAtomically } from '../system/write-file.js';
import type { SeriesFacts, Stage } from '../verdict/facts.js';

/** A stretch is a run of versions that are identical for one series. It ends where the next stretch starts. */
export interface Stretch {
  start: number;
  /** Why the series does not work in this stretch. */
  fault?: Fault | undefined;
}

/** A comparison of two versions of a series, measured as a gate would measure it. */
export interface Match {
  from: number;
  to: number;
  facts: SeriesFacts;
  explanations: Explanation[];
}

/** What is known of one series. */
export interface Line {
  stretches: Stretch[];
  /** The kind of round that the survey uses. */
  stage: Stage;
  /** Each round maps the start of a stretch to the logarithm of its figure at each size. */
  rounds: Map<number, number[]>[];
  /** The measured steps, each under the index of its later version. */
  steps: Map<number, Match>;
  total?: Match;
}

export interface Findings {
  /** For each version that has been examined, the earliest version from which it differs only in documentation. */
  sameAs: number[];
  unbuilt: Map<number, string>;
  /** One line for each series, in the order of the plan. */
  lines: Line[];
  isFinished: boolean;
}

export class Journal {
  findings: Findings;
  isResumed = false;

  /** `key` is a digest of everything that the findings depend on. */
  constructor(
    private readonly path: string,
    private readonly key: string,
    lineCount: number,
  ) {
    const lines = Array.from({ length: lineCount }, (): Line => ({
      stretches: [],
      stage: 'short',
      rounds: [],
      steps: new Map(),
    }));
    this.findings = { sameAs: [], unbuilt: new Map(), lines, isFinished: false };
  }

  /**
   * Resumes an interrupted run, and with `reuses` also a finished one. It starts afresh if `builds` accepts a version
   * that earlier failed to build.
   */
  async resume(reuses: boolean, builds: (version: number) => Promise<boolean>): Promise<void> {
    const saved = this.read();
    if (saved === undefined || (saved.isFinished && !reuses)) return;
    for (const version of saved.unbuilt.keys()) if (await builds(version)) return;
    this.findings = saved;
    this.isResumed = true;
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
      // A journal only saves time, so a damaged one is ignored.
      return undefined;
    }
  }
}
