// The one table that says what becomes of a file, a series or a size that a side could not measure.
import { exhaustionIn, type Fault } from '../faults.js';
import type { OpenComparison, SeriesChange, SeriesName } from './comparison.js';

/** Undefined for a side that works. */
export interface Faults {
  base: Fault | undefined;
  current: Fault | undefined;
}

type Fate = 'compared' | 'slower' | 'failed' | 'not compared' | 'dead';

/** By what happened in the base, and then by what happens now. 'dead' is not compared either, and fails under `gate.failOnDead`. */
const fates: Record<'worked' | 'did not', Record<Fault['kind'] | 'works', Fate>> = {
  worked: { works: 'compared', exhausted: 'slower', broken: 'failed', stopped: 'failed' },
  'did not': { works: 'not compared', exhausted: 'dead', broken: 'dead', stopped: 'not compared' },
};

/** No figure says how much slower a hang is. */
const endless = { value: Infinity, low: Infinity, high: Infinity };

/** `change` is the verdict on the sizes that both sides finished, and is in `comparison` already. Returns the series' verdict. */
export function addFaults(
  comparison: OpenComparison,
  name: SeriesName,
  { base, current }: Faults,
  change?: SeriesChange,
): SeriesChange | undefined {
  const fate = fates[base ? 'did not' : 'worked'][current?.kind ?? 'works'];
  if (fate === 'compared') return change;
  if (base) {
    const cause = current ? `on both sides, ${current.cause}` : `in the base, ${base.cause}`;
    comparison.uncompared.push({ ...name, cause, ...(fate === 'dead' && { isDead: true }) });
    return change;
  }
  const { kind, cause, size } = current!;
  if (fate === 'slower') {
    const deciding = { label: size === undefined ? 'all sizes' : `n = ${size}`, ratio: endless };
    const slower = { verdict: 'slower', deciding, ranOut: exhaustionIn(cause) ?? cause } as const;
    if (change) return Object.assign(change, slower, { doubt: undefined, accepted: undefined });
    comparison.changes.push({
      ...name,
      ...slower,
      unit: 'ns',
      rounds: 0,
      thresholdPercent: 0,
      scopes: [],
      sizeless: size === undefined,
    });
    return comparison.changes.at(-1);
  }
  if (kind === 'stopped' && change) {
    // The base may have only just kept within the limit.
    if (change.verdict !== 'slower' || change.accepted)
      Object.assign(change, {
        verdict: 'unsure',
        doubt: 'the largest sizes were not reached',
        accepted: undefined,
      });
    comparison.uncompared.push({ ...name, cause });
  } else {
    comparison.failures.push({ ...name, cause });
  }
  return change;
}
