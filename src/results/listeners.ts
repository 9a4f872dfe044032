// The callbacks by which a caller learns of a command's progress and findings.
import type { SeriesChange } from './comparison.js';

/** Receives a command's progress. */
export interface Progress {
  /** `done` runs from 0 to 1. */
  update: (done: number, label: string) => void;
  note: (message: string) => void;
  /** Announces another stage, whose `done` starts from 0 again. */
  restart?: () => void;
}

/** Receives each profile, as the text of a .cpuprofile file. */
export type ProfileListener = (change: SeriesChange, side: 'base' | 'current', text: string) => void;

/** What `run --profile` found for one series. */
export interface SeriesProfile {
  test: string;
  series: string;
  /** The path of its .cpuprofile. */
  file: string;
  /** The hottest functions, each with its file and line, and its own share of the time. */
  functions: { name: string; place: string; share: number }[];
}
