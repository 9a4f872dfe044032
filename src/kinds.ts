// The kinds of test. Each has a file in measure/kinds/ for its round, and one in worker/kinds/ for its process.
import type { Metric } from './metrics.js';

export type Kind = 'steady' | 'cold' | 'memory' | 'longest' | 'command';

/** The keys by which a benchmark or a results file declares its kind. */
interface Declaration {
  unit?: 'ns' | 'bytes' | undefined;
  cold?: boolean | undefined;
  longest?: boolean | undefined;
  command?: boolean | undefined;
}

interface KindTraits {
  /** The metric of its samples. */
  metric: Metric;
  /** The other metrics that it measures. */
  alsoMeasures: readonly Metric[];
  declaration: Declaration & { unit: 'ns' | 'bytes' };
  /** The default name of one operation. */
  per: string;
}

export const kinds: Record<Kind, KindTraits> = {
  steady: { metric: 'time', alsoMeasures: ['allocated', 'kept'], declaration: { unit: 'ns' }, per: 'op' },
  cold: { metric: 'time', alsoMeasures: ['allocated'], declaration: { unit: 'ns', cold: true }, per: 'op' },
  memory: { metric: 'retained', alsoMeasures: [], declaration: { unit: 'bytes' }, per: '' },
  longest: { metric: 'longest', alsoMeasures: [], declaration: { unit: 'ns', longest: true }, per: 'step' },
  command: { metric: 'time', alsoMeasures: [], declaration: { unit: 'ns', command: true }, per: 'run' },
};

export function kindOf({ unit, cold, longest, command }: Declaration): Kind {
  if (command) return 'command';
  return unit === 'bytes' ? 'memory' : cold ? 'cold' : longest ? 'longest' : 'steady';
}

/** A time depends on the machine, and so needs the control workload beside it and more rounds. */
export function isTimed(kind: Kind): boolean {
  return kinds[kind].declaration.unit === 'ns';
}

/** Whether a round's processes are warmed up, are all alive at once, and take turns. */
export function isWarmedUp(kind: Kind): boolean {
  return kind === 'steady' || kind === 'longest';
}
