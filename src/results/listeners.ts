// How a caller hears of a command's progress and of what it finds.
import type { SeriesChange } from './comparison.js';

/** Hears how a command is getting on. */
export interface Progress {
  /** `done` runs from 0 to 1. */
  update: (done: number, label: string) => void;
  note: (message: string) => void;
  /** What follows is another stage, whose `done` starts from 0. */
  restart?: () => void;
}

/** Hears each profile, as the text of a .cpuprofile file. */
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
