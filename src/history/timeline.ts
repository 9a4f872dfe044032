import type { Acceptance } from '../config/schema.js';
import type { BaseTree } from '../gate/base/base-tree.js';
import type { Version } from '../results/history.js';

export interface Prepared {
  tree: BaseTree;
  /** The version has no build step, so a file that no process reads has no effect. */
  isPlain: boolean;
}

/** The versions to measure, and how to get each of them. A version is identified by its index in `versions`. */
export interface Timeline {
  /** There are at least two versions, and the oldest comes first. */
  versions: Version[];
  /** Puts the version on disk, or rejects with the reason why it cannot be built. */
  prepare(version: number): Promise<Prepared>;
  /** Returns paths relative to the tree's root, or undefined if the changes are not known. */
  changedFiles(from: number, to: number): Promise<string[] | undefined>;
  /** For each version that adds entries to `gate.accept`, those entries. */
  accepted: Acceptance[][];
  /** The versions have no benchmark files of their own. */
  lacksSuites: boolean;
  notes: string[];
  remove(): void;
}
