// The kinds of test. Each has a file in measure/kinds/ for its round, and one in worker/kinds/ for its process.
import type { Metric } from './metrics.js';

export type Kind = 'steady' | 'cold' | 'memory';

/** The keys by which a benchmark, and a results file, give their kind. */
interface Declaration {
  unit?: 'ns' | 'bytes' | undefined;
  cold?: boolean | undefined;
}

interface KindTraits {
  /** What its samples are of. */
  metric: Metric;
  /** What else it measures. */
  alsoMeasures: readonly Metric[];
  declaration: Declaration & { unit: 'ns' | 'bytes' };
}

export const kinds: Record<Kind, KindTraits> = {
  steady: { metric: 'time', alsoMeasures: ['allocated'], declaration: { unit: 'ns' } },
  cold: { metric: 'time', alsoMeasures: ['allocated'], declaration: { unit: 'ns', cold: true } },
  memory: { metric: 'retained', alsoMeasures: [], declaration: { unit: 'bytes' } },
};

export function kindOf({ unit, cold }: Declaration): Kind {
  return unit === 'bytes' ? 'memory' : cold ? 'cold' : 'steady';
}

/** A time depends on the machine, and so needs the control workload beside it and more rounds. */
export function isTimed(kind: Kind): boolean {
  return kinds[kind].metric === 'time';
}
