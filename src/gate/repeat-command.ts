import type { Overrides } from '../config/options.js';
import { runnerIn } from '../project/workspace.js';
import { shellWord } from '../report/escape.js';
import { failingVerdicts, type Comparison } from '../results/comparison.js';
import type { SeriesName } from '../results/series-name.js';
import { failingGrowth, suspectsIn } from '../verdict/exit-code.js';

/** The command that gates the worst failing series alone, with the flags that decide what is measured and how it is judged. */
export function repeatCommand(comparison: Comparison, base: string, given: Overrides): string | undefined {
  const candidates: (SeriesName & { isWhole?: true })[] = [
    ...failingVerdicts(comparison),
    ...failingGrowth(comparison),
    ...comparison.failures,
    ...suspectsIn(comparison),
  ];
  const [worst] = candidates;
  // A whole file has no series to name.
  if (worst === undefined || worst.isWhole) return undefined;
  const {
    config,
    suites = [],
    sizes,
    preset,
    quick,
    seed,
    corpus,
    order,
    mixed,
    threshold,
    allocThreshold,
    gate,
  } = given;
  const command = given.commands?.[worst.series];
  const flags = {
    series: command === undefined ? worst.series : undefined,
    command,
    base,
    config,
    sizes: sizes?.toString(),
    preset,
    quick,
    seed,
    corpus,
    order,
    mixed,
    threshold,
    'alloc-threshold': allocThreshold,
    leaks: gate?.leaks,
    prepare: gate?.prepare,
    'same-suite': gate?.sameSuite,
    'no-same-suite': gate?.sameSuite === false,
  };
  const words = [...Object.entries(flags), ...suites.map((suite) => ['suite', suite] as const)].flatMap(
    ([name, value]) =>
      value === undefined || value === false
        ? []
        : [`--${name}`, ...(value === true ? [] : [shellWord(String(value))])],
  );
  return [runnerIn(process.cwd()), 'pbds-bench gate', shellWord(worst.test), ...words].join(' ');
}
