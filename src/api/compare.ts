import { Exclusion } from '../config/exclusion.js';
import { resolveOptions } from '../config/options.js';
import { knownNamesOf } from '../config/patterns.js';
import { storedFindings } from '../gate/stored-facts.js';
import { comparisonOf } from '../report/comparison/publish.js';
import type { Comparison } from '../results/comparison.js';
import { readResults } from '../results/read.js';
import { judge } from '../verdict/judge.js';
import type { CompareOptions } from './options.js';
import { inStudyOrder } from './study.js';

export function compare(base: string, current: string, overrides: CompareOptions = {}): Comparison {
  const given = resolveOptions(overrides);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const before = inStudyOrder(readResults(base, { warn }));
  const after = inStudyOrder(readResults(current, { warn }));
  const options = { ...given, knownNames: knownNamesOf([...before, ...after]) };
  const exclusion = new Exclusion(options);
  const { facts, notes } = storedFindings(exclusion.from(before), exclusion.from(after), options);
  const judgement = judge(facts, { strict: options.strict });
  return comparisonOf(judgement, {
    kind: 'compare',
    base,
    current,
    notes: [...warnings, ...notes],
    excluded: exclusion.names,
  });
}
