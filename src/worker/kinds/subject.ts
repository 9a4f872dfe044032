import type { Benchmark, Case, SeriesDefinition } from '../../define.js';
import type { Assignment, Measurable } from '../../protocol.js';
import { inputsFor } from '../inputs.js';
import { openCase, type OpenCase } from '../open-case.js';

/** The series that this process measures. */
export class Subject {
  /** The cases that have a `close`. Holding any other would keep its data alive for nothing. */
  readonly toClose: Case[] = [];

  constructor(
    readonly assignment: Assignment,
    readonly benchmark: Benchmark<SeriesDefinition>,
    readonly series: SeriesDefinition,
  ) {}

  get hasChecksums(): boolean {
    return this.benchmark.checksums ?? !this.assignment.sizeless;
  }

  async open(size: number, method: 'run' | 'build'): Promise<OpenCase & { hasReadOrders: () => boolean }> {
    const inputs = inputsFor(this.assignment, size);
    const opened = await openCase(this.series, inputs, method);
    if (opened.made.close) this.toClose.push(opened.made);
    return { ...opened, hasReadOrders: () => inputs.hasReadOrders() };
  }
}

/** What one kind of test does in its process. */
export interface Measurer {
  /** Converts a series of this kind's own shape into an ordinary one. */
  adapt?: (series: SeriesDefinition) => SeriesDefinition;
  afterWarmUp?: () => void;
  prepare: (subject: Subject, size: number) => Promise<Measurable>;
  /** Makes a case for a trace, and returns a function that calls it again. */
  stepToTrace: (subject: Subject, size: number) => Promise<() => unknown>;
  /** Repeats the work for a profile, and returns the ms that it timed. By default, the size is prepared again. */
  repeat?: (size: number) => Promise<number>;
}
