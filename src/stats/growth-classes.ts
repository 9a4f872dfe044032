import type { GrowthBound } from '../define.js';

export type GrowthClass = GrowthBound | 'cubic' | 'worse than cubic';

/** The log of each class's cost at a size, from the best class to the worst. */
export const logCosts: Record<GrowthClass, (size: number) => number> = {
  constant: () => 0,
  logarithmic: (size) => Math.log(Math.log(size + 1)),
  linear: (size) => Math.log(size),
  linearithmic: (size) => Math.log(size * Math.log(size + 1)),
  quadratic: (size) => 2 * Math.log(size),
  cubic: (size) => 3 * Math.log(size),
  'worse than cubic': (size) => 4 * Math.log(size),
};

export const growthClasses = Object.keys(logCosts) as GrowthClass[];

export const growthBounds = growthClasses.slice(0, growthClasses.indexOf('cubic')) as GrowthBound[];
