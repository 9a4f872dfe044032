/** The entries of any node but the root. The fewest is well under half, so that a delete seldom has to rebuild nodes. */
export interface Limits {
  readonly fewestEntries: number;
  readonly mostEntries: number;
  /** The entries that a new node can take before its columns have to grow. */
  readonly spareRoom: number;
}

/** For keys that need one column, where an insert is mostly the moving of its neighbours. */
export const narrowNodes: Limits = { fewestEntries: 10, mostEntries: 31, spareRoom: 17 };
/** For strings and bigints, whose entries are larger: a node's own bytes are then spread over more of them. */
export const wideNodes: Limits = { fewestEntries: 20, mostEntries: 63, spareRoom: 6 };
/** For a set with no abbreviations, whose entries are one word each: a range then crosses fewer nodes. */
export const bareKeyNodes: Limits = { fewestEntries: 20, mostEntries: 63, spareRoom: 33 };
