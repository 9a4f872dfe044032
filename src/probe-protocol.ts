// What the parent tells src/worker/probe.ts.
import type { ProfileKind } from './metrics.js';

/** This environment variable holds a `Probe` as JSON. */
export const probeVariable = 'PBDS_BENCH_PROBE';

export interface Probe {
  /** Each process writes a file here, which is named after its id. */
  folder: string;
  of: 'files' | ProfileKind;
  /** The script of our own workers, which report for themselves. */
  except: string;
}

/** The profiler gives an inlined function's cost to its caller, so a profiled process inlines nothing. */
export const profilingFlags = ['--no-turbo-inlining', '--no-maglev-inlining'];
