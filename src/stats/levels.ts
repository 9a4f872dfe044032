// Estimates the level (the speed) of many versions, from rounds that each had only some of them, and finds where the
// level changes.
import { median } from '../system/median.js';
import { sum } from './estimate.js';

/** For each version, the log of what one process measured. */
export type SurveyRound = ReadonlyMap<number, number>;

export interface Level {
  version: number;
  /** The log of the version's ratio to the first version. */
  value: number;
  samples: number;
}

export interface Levels {
  /** In the order of the versions. */
  levels: Level[];
  /** The standard deviation of one sample. */
  noise: number;
}

const sweeps = 20;
/** The median distance between two draws from a standard normal distribution. */
const medianDistance = 0.954;
/** Measurements of memory do not vary at all, so the noise needs a floor. */
const leastNoise = 0.002;

/** The true median. Taking the lower of two middle values would make a version with few samples look faster. */
function middleOf(values: readonly number[]): number {
  return (median(values) - median(values.map((value) => -value))) / 2;
}

/**
 * A sample is its version's level plus the machine's state in its round, and Tukey's median polish separates the two.
 * Every round must share a version with an earlier round. The first version is in most rounds, so errors do not add up
 * along a chain.
 */
export function fitLevels(rounds: readonly SurveyRound[]): Levels {
  const versions = [...new Set(rounds.flatMap((round) => [...round.keys()]))].sort((a, b) => a - b);
  const values = new Map<number, number>();
  const stateOf = (round: SurveyRound): number => {
    const known = [...round].flatMap(([version, log]) =>
      values.has(version) ? [log - values.get(version)!] : [],
    );
    return known.length > 0 ? middleOf(known) : 0;
  };
  for (const round of rounds) {
    const state = stateOf(round);
    for (const [version, log] of round) if (!values.has(version)) values.set(version, log - state);
  }
  let samples: number[][] = [];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const states = rounds.map(stateOf);
    samples = versions.map((version) =>
      rounds.flatMap((round, index) => (round.has(version) ? [round.get(version)! - states[index]!] : [])),
    );
    versions.forEach((version, index) => values.set(version, middleOf(samples[index]!)));
  }
  const distances = samples.flatMap((logs) =>
    logs.slice(1).map((log, index) => Math.abs(log - logs[index]!)),
  );
  const first = values.get(versions[0]!)!;
  return {
    levels: versions.map((version, index) => ({
      version,
      value: values.get(version)! - first,
      samples: samples[index]!.length,
    })),
    noise: Math.max(distances.length > 0 ? median(distances) / medianDistance : 0, leastNoise),
  };
}

/** However often a version was measured, its median is taken to be no better than this many samples. */
const mostWeight = 8;

/**
 * Returns the indexes in `levels` at which the level seems to jump by over `leastJump`. They come from the optimal
 * partition into flat stretches, in which each further stretch must improve the fit by more than noise would (Jackson
 * and others, 2005). They are only suspects, and are measured again.
 */
export function jumpsIn({ levels, noise }: Levels, leastJump: number): number[] {
  const weights = levels.map(({ samples }) => Math.min(samples, mostWeight));
  const penalty = 2 * Math.log(levels.length + 1) * noise ** 2;
  const best = [{ cost: 0, start: 0 }];
  for (let end = 1; end <= levels.length; end++) {
    let [weight, total, squares] = [0, 0, 0];
    best[end] = { cost: Infinity, start: 0 };
    for (let start = end - 1; start >= 0; start--) {
      const { value } = levels[start]!;
      weight += weights[start]!;
      total += weights[start]! * value;
      squares += weights[start]! * value ** 2;
      const cost = best[start]!.cost + squares - total ** 2 / weight + penalty;
      if (cost < best[end]!.cost) best[end] = { cost, start };
    }
  }
  const edges = [levels.length];
  while (edges[0]! > 0) edges.unshift(best[edges[0]!]!.start);
  const meanOf = (start: number, end: number): number =>
    sum(levels.slice(start, end).map(({ value }, index) => value * weights[start + index]!)) /
    sum(weights.slice(start, end));
  return edges
    .slice(1, -1)
    .filter(
      (edge, index) => Math.abs(meanOf(edge, edges[index + 2]!) - meanOf(edges[index]!, edge)) > leastJump,
    );
}

/** The log of the ratio of two of the versions, from a measurement that is better than the survey. */
export interface Anchor {
  from: number;
  to: number;
  value: number;
}

/**
 * The values of the levels, moved so that they agree with the anchors. Shorter anchors are applied first. What is left
 * of a longer one is shared among the changes inside it that have no anchor, in proportion to their size.
 */
export function anchoredValues({ levels, noise }: Levels, anchors: readonly Anchor[]): number[] {
  const changes = levels.slice(1).map(({ version, value }, index) => ({
    from: levels[index]!.version,
    to: version,
    value: value - levels[index]!.value,
    isAnchored: false,
  }));
  const weightOf = ({ value }: Anchor): number => Math.abs(value) + noise;
  for (const anchor of anchors.toSorted((a, b) => a.to - a.from - (b.to - b.from))) {
    const inside = changes.filter(({ from, to }) => from >= anchor.from && to <= anchor.to);
    const free = inside.filter(({ isAnchored }) => !isAnchored);
    const moved = free.length > 0 ? free : inside;
    const gapPerWeight = (anchor.value - sum(inside.map(({ value }) => value))) / sum(moved.map(weightOf));
    for (const change of moved) {
      change.value += gapPerWeight * weightOf(change);
      change.isAnchored = true;
    }
  }
  const values = levels.slice(0, 1).map(({ value }) => value);
  for (const { value } of changes) values.push(values.at(-1)! + value);
  return values;
}
