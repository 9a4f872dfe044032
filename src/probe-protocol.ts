// What the parent tells src/worker/probe.ts.
import type { ProfileKind } from './metrics.js';

/** This environment variable holds a `Probe` as JSON. */
export const probeVariable = 'PBDS_BENCH_PROBE';

export interface Probe {
  /** Each process writes one file into this folder, which is named after its process id. */
  folder: string;
  of: 'files' | ProfileKind;
  /** The script of our own workers. The probe skips those, since they report for themselves. */
  except: string;
}

/** The profiler gives an inlined function's cost to its caller, so a profiled process inlines nothing. */
export const profilingFlags = ['--no-turbo-inlining', '--no-maglev-inlining'];
