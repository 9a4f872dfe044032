// A series' warnings in its results file, where four older keys stand beside the list.
import { voidingKinds, warning, warningText, type Warning, type WarningKind } from '../warnings.js';
import type { SeriesResult } from './format.js';

type Stored = Pick<SeriesResult, 'warnings' | 'warning' | 'bursts' | 'parallel' | 'repeatsOrder'>;

export function storedWarnings(warnings: Warning[]): Stored {
  const textOf = (...kinds: readonly WarningKind[]): string | undefined =>
    warnings.filter(({ kind }) => kinds.includes(kind)).map(warningText)[0];
  return {
    warnings: warnings.length > 0 ? warnings : undefined,
    warning: textOf(...voidingKinds),
    bursts: textOf('bursts'),
    parallel: textOf('parallel') ? true : undefined,
    repeatsOrder: textOf('repeats-order') ? true : undefined,
  };
}

export function warningTexts({ warnings, ...older }: Stored): string[] {
  if (warnings) return warnings.map(warningText);
  return [
    older.repeatsOrder && warningText(warning('repeats-order')),
    older.warning,
    older.bursts,
    older.parallel && warningText(warning('parallel')),
  ].filter((text) => typeof text === 'string');
}
