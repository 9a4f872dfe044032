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
  /** Makes an ordinary series of one that has this kind's own shape. */
  adapt?: (series: SeriesDefinition) => SeriesDefinition;
  afterWarmUp?: () => void;
  prepare: (subject: Subject, size: number) => Promise<Measurable>;
  /** Makes a case, and gives a way to go on calling it, for a trace. */
  stepToTrace: (subject: Subject, size: number) => Promise<() => unknown>;
  /** For a profile: does more of the work, and gives the ms that it timed. By default, that is to prepare it again. */
  repeat?: (size: number) => Promise<number>;
}
