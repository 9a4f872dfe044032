import type { Profile } from '../protocol.js';
import type { GrownFunction } from '../results/comparison.js';
import { sum } from '../stats/estimate.js';
import { shownPath, unhashed } from '../system/paths.js';
import { lineMap, textOf } from './line-map.js';
import { anonymous, type OwnTime } from './own-times.js';

export interface ProfiledSide extends Pick<Profile, 'timedMs'> {
  owners: OwnTime[];
  /** The folder that paths are shown relative to. */
  folder: string;
  /**
   * The cost that the gate measured. A profile's own total is not used, since it was taken at another moment and is
   * slowed by sampling.
   */
  cost: number;
}

const mostFunctions = 5;
/** A function's increase is within a short profile's noise if it is less than this share of the whole increase. */
const leastShareOfGrowth = 0.1;
/**
 * An anonymous function that is more than this many lines from where the diff predicts is taken to be a different
 * function.
 */
const mostLinesApart = 3;

type OwnCost = Pick<OwnTime, 'name' | 'place'> & { cost: number };

/** The changed functions, each with the cost of the unchanged ones that it calls: a change may only call them more often. */
function withCallees(owners: readonly OwnTime[]): OwnTime[] {
  const payers = new Map<OwnTime | undefined, OwnTime>();
  // A caller comes before its callees.
  for (const owner of owners) {
    const ofCaller = payers.get(owner.caller);
    // A new callback, such as a comparator, counts with the changed function that passes it.
    const isCallback = owner.isInsideChanged && ofCaller?.place?.file === owner.place?.file;
    const payer = owner.isChanged && !isCallback ? { ...owner, microseconds: 0 } : ofCaller;
    if (payer === undefined) continue;
    payer.microseconds += owner.microseconds;
    payers.set(owner, payer);
  }
  return [...new Set(payers.values())];
}

function groupsOf(
  { owners, timedMs, folder, cost }: ProfiledSide,
  ofChanged: boolean,
): Map<string, OwnCost[]> {
  // Time that no function owns was spent waiting, or in the harness. The parts never add up to more than the whole.
  const whole = Math.max(sum(owners.map(({ microseconds }) => microseconds)), 1000 * (timedMs ?? 0));
  const scale = whole > 0 ? cost / whole : 0;
  const groups = new Map<string, OwnCost[]>();
  for (const { name, place, microseconds } of ofChanged
    ? withCallees(owners)
    : owners.filter(({ isChanged }) => !isChanged)) {
    // A package's folder may have its version in its name.
    const key = `${place ? unhashed(shownPath(place.file, folder)).replace(/.*node_modules\//, '') : ''} ${name}`;
    const group = groups.get(key) ?? [];
    const known = group.find(
      (other) => other.place?.line === place?.line && other.place?.column === place?.column,
    );
    if (known) known.cost += microseconds * scale;
    else groups.set(key, [...group, { name, place, cost: microseconds * scale }]);
  }
  return groups;
}

/**
 * For each of a file's functions with one name, returns what it cost in the base. They are matched through a diff,
 * since lines move between versions.
 */
function costsBefore(before: readonly OwnCost[], after: readonly OwnCost[]): number[] {
  const [first] = before;
  if (first === undefined) return after.map(() => 0);
  if (before.length === 1 && after.length === 1 && first.name !== anonymous) return [first.cost];
  const moved = lineMap(textOf(first.place!.file), textOf(after[0]!.place!.file));
  const costs = after.map(() => 0);
  for (const { place, cost } of before) {
    const distances = after.map(
      (other) =>
        Math.abs(other.place!.line - moved(place!.line)) +
        Math.abs(other.place!.column - place!.column) / 1e4,
    );
    const nearest = Math.min(...distances);
    if (nearest <= mostLinesApart || first.name !== anonymous) costs[distances.indexOf(nearest)]! += cost;
  }
  return costs;
}

function grownOf(base: ProfiledSide, current: ProfiledSide, ofChanged: boolean): GrownFunction[] {
  const before = groupsOf(base, ofChanged);
  const growthOf = (entry: GrownFunction): number => entry.current - entry.base;
  return [...groupsOf(current, ofChanged)]
    .flatMap(([key, group]) => {
      const costs = costsBefore(before.get(key) ?? [], group);
      return group.map(({ name, place, cost }, index) => ({
        name,
        file: place && shownPath(place.file, current.folder),
        line: place?.line,
        base: costs[index]!,
        current: cost,
        ...(ofChanged && { isChanged: true as const }),
      }));
    })
    .filter((entry) => growthOf(entry) > leastShareOfGrowth * Math.abs(current.cost - base.cost))
    .sort((a, b) => growthOf(b) - growthOf(a));
}

/** The functions whose cost grew most: the changed ones first. */
export function grownFunctions(base: ProfiledSide, current: ProfiledSide): GrownFunction[] {
  return [...grownOf(base, current, true), ...grownOf(base, current, false)].slice(0, mostFunctions);
}
