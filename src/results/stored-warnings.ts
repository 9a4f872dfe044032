// A series' warnings in its results file. Files of methods 1 to 3 have four other keys in place of the list.
import { voidingKinds, warning } from '../warnings.js';
import type { SeriesResult } from './format.js';

/** A later release may add kinds. */
export type StoredWarning = NonNullable<SeriesResult['warnings']>[number];

export function readWarnings({ warnings, ...older }: SeriesResult): StoredWarning[] {
  if (warnings) return warnings;
  return [
    ...(older.repeatsOrder ? [warning('repeats-order')] : []),
    ...(older.warning === undefined ? [] : [{ kind: 'too-quick', cause: older.warning, advice: '' }]),
    ...(older.bursts === undefined ? [] : [{ kind: 'bursts', cause: older.bursts, advice: '' }]),
    ...(older.parallel ? [warning('parallel')] : []),
  ];
}

/** Whether the series' figure is probably not of the intended work, or was measured on easier terms than its rivals'. */
export function cannotWin(series: SeriesResult): boolean {
  const kinds: readonly string[] = [...voidingKinds, 'repeats-order'];
  return readWarnings(series).some(({ kind }) => kinds.includes(kind));
}
