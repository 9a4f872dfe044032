import type { Benchmark, SeriesDefinition } from '../define.js';

export interface LoadedSuite {
  benchmarks: Benchmark<SeriesDefinition>[];
  /** What the file asks for that is not supported. */
  notes: string[];
  stoppedBy?: string | undefined;
  /** The error that stopped it. */
  error?: unknown;
  idleMs?: number;
  /** In a file of another harness, the other tasks of the wanted one's group. */
  others?: SeriesDefinition[] | undefined;
}
