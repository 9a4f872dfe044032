// Suites import this file in every worker, so the harness loads only when it is called.
import type { CompareOptions, GateOptions, HistoryOptions, RunOptions } from './api/options.js';
import type { Comparison } from './results/comparison.js';
import type { TestResult } from './results/format.js';
import type { History } from './results/history.js';

export type { CompareOptions, GateOptions, HistoryOptions, RunOptions, Comparison, History, TestResult };
export type { Config } from './config/schema.js';
export * from './define.js';
export type { GrownFunction, SeriesChange } from './results/comparison.js';
export { exitCodeOf } from './verdict/exit-code.js';
export type { GrowthCheck } from './results/growth.js';
export type { SeriesResult } from './results/format.js';

/**
 * Measures tests, and writes their results and the report. A series that failed has an `error`. Invalid options reject
 * the promise.
 */
export async function run(options: RunOptions): Promise<{ out: string; results: TestResult[] }> {
  return (await import('./api/run.js')).run(options);
}

/** Compares two stored results, each a folder or a file. */
export async function compare(base: string, current: string, options?: CompareOptions): Promise<Comparison> {
  return (await import('./api/compare.js')).compare(base, current, options);
}

/** Measures a base and the working tree together, and compares them. */
export async function gate(options: GateOptions): Promise<Comparison> {
  return (await import('./api/gate.js')).gate(options);
}

/**
 * Finds where each series changed, in a range of commits or of published versions. The charts and the page are written
 * to `out`.
 */
export async function history(options: HistoryOptions = {}): Promise<History & { out: string }> {
  return (await import('./api/history.js')).history(options);
}

/** Rebuilds a folder's charts, CSV, summary and page from its JSON files, and returns those results. */
export async function report(folder: string): Promise<TestResult[]> {
  return (await import('./api/run.js')).report(folder);
}
