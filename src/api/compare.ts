import { Exclusion } from '../config/exclusion.js';
import { resolveOptions } from '../config/options.js';
import { compareResults } from '../gate/compare-results.js';
import { emptyComparison, type Comparison } from '../results/comparison.js';
import { readResults } from '../results/read.js';
import type { CompareOptions } from './options.js';
import { inStudyOrder } from './study.js';

export function compare(base: string, current: string, overrides: CompareOptions = {}): Comparison {
  const options = resolveOptions(overrides);
  const comparison = emptyComparison('compare', base, current, options.strict);
  const warn = (message: string): void => void comparison.notes.push(message);
  const exclusion = new Exclusion(options);
  const [before, after] = [base, current].map((path) =>
    exclusion.from(inStudyOrder(readResults(path, { warn }))),
  );
  comparison.excluded = exclusion.names;
  return compareResults(comparison, before!, after!, options);
}
