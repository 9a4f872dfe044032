// What the author of a failing change can do.
import { failingVerdicts, type Comparison, type MetricChange } from '../../results/comparison.js';
import { grouped } from './names.js';

export interface NextStep {
  sentence: string;
  /** To be copied as it stands. */
  code: string[];
}

/** The config refuses an entry whose reason is still this. */
export const reasonPlaceholder = 'say why';

/** With more series than this, an entry is for their whole test. */
const mostEntries = 4;

/** Far enough above the estimate for the next gate to show soon that it is within it. */
function sizeToAccept(changes: readonly MetricChange[]): number {
  const worst = Math.max(...changes.flatMap(({ scopes }) => scopes.map(({ ratio }) => ratio.value)));
  return 5 * Math.ceil(20 * (1.05 * worst - 1));
}

/** A name stands for itself before it is read as a glob, so none needs escaping. */
function entriesFor(failing: readonly MetricChange[]): string[] {
  const bySeries = grouped(failing, ({ test, series }) => `${test}/${series}`);
  const isByTest = bySeries.length > mostEntries;
  return (isByTest ? grouped(failing, ({ test }) => test) : bySeries).map((group, index, all) => {
    const { test, series } = group[0];
    const entry = {
      test,
      ...((!isByTest || group.length === 1) && { series }),
      upTo: sizeToAccept(group),
      reason: reasonPlaceholder,
    };
    const pairs = Object.entries(entry).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
    return `{ ${pairs.join(', ')} }${index < all.length - 1 ? ',' : ''}`;
  });
}

export function nextSteps(comparison: Comparison): NextStep[] {
  const { kind, repeat } = comparison;
  // No size would take in a hang or a leak.
  const failing = failingVerdicts(comparison).filter(
    (change) => change.ranOut === undefined && change.metric !== 'kept' && sizeToAccept([change]) <= 10_000,
  );
  return [
    ...(repeat === undefined
      ? []
      : [{ sentence: 'To measure only the worst series again, run:', code: [repeat] }]),
    ...(kind === 'gate' && failing.length > 0
      ? [
          {
            sentence:
              'To accept the slowdown, add this with your reason to the list gate.accept in bench.config.json:',
            code: entriesFor(failing),
          },
        ]
      : []),
  ];
}
