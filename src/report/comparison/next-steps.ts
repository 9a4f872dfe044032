// What the author of a failing change can do.
import { failingVerdicts, type Comparison, type MetricChange } from '../../results/comparison.js';
import { grouped } from './names.js';

export interface NextStep {
  sentence: string;
  /** Lines that the user can copy as they stand. */
  code: string[];
}

/** The config rejects an entry whose reason is still this placeholder. */
export const reasonPlaceholder = 'say why';

/** With more failing series than this, one entry covers their whole test. */
const mostEntries = 4;

/**
 * Suggests a value for `upTo`. It is far enough above the estimate that the next gate can quickly show the slowdown to
 * be within it.
 */
function sizeToAccept(changes: readonly MetricChange[]): number {
  const worst = Math.max(...changes.flatMap(({ scopes }) => scopes.map(({ ratio }) => ratio.value)));
  return 5 * Math.ceil(20 * (1.05 * worst - 1));
}

/** A pattern that equals a name matches only that name, so no name needs escaping. */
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
  // No value of `upTo` would cover a hang or a leak.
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
