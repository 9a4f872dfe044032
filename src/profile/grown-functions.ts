import { relative, sep } from 'node:path';
import type { Profile } from '../protocol.js';
import type { GrownFunction } from '../results/comparison.js';
import { sum } from '../stats/estimate.js';
import { ownTimesIn } from './own-times.js';

export interface ProfiledSide extends Profile {
  /** What paths are shown relative to. */
  folder: string;
  /** What the gate measured. A profile is of another moment, and slowed by its own sampling. */
  ns: number;
}

const mostFunctions = 5;
/** Less of the whole growth than this is within a short profile's noise. */
const leastShareOfGrowth = 0.1;

/** By file and name, since lines move between versions. */
function nsByFunction({
  cpuProfile,
  slices,
  folder,
  ns,
}: ProfiledSide): Map<string, Omit<GrownFunction, 'base'>> {
  const nsPerMicrosecond = ns / (1000 * sum(slices.map(({ ms }) => ms)));
  const functions = new Map<string, Omit<GrownFunction, 'base'>>();
  for (const { name, place, microseconds } of ownTimesIn(cpuProfile).sort(
    (a, b) => b.microseconds - a.microseconds,
  )) {
    const file = place && relative(folder, place.file).split(sep).join('/');
    // A package's folder may have its version in its name.
    const key = `${file?.replace(/.*node_modules\//, '') ?? ''} ${name}`;
    const entry = functions.get(key) ?? { name, file, line: place?.line, current: 0 };
    entry.current += microseconds * nsPerMicrosecond;
    functions.set(key, entry);
  }
  return functions;
}

/** The functions whose own time grew most, most first. */
export function grownFunctions(base: ProfiledSide, current: ProfiledSide): GrownFunction[] {
  const before = nsByFunction(base);
  const growthOf = (entry: GrownFunction): number => entry.current - entry.base;
  return [...nsByFunction(current)]
    .map(([key, entry]) => ({ ...entry, base: before.get(key)?.current ?? 0 }))
    .filter((entry) => growthOf(entry) > leastShareOfGrowth * Math.abs(current.ns - base.ns))
    .sort((a, b) => growthOf(b) - growthOf(a))
    .slice(0, mostFunctions);
}
