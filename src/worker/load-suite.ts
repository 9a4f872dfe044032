// Runs in a worker: from a suite's file to its benchmarks.
import { pathToFileURL } from 'node:url';
import type { Benchmark, SeriesDefinition } from '../define.js';
import { notASuite, type SuiteFile } from '../protocol.js';
import { isNode } from '../system/runtime.js';
import { importStudyModule } from './study-modules.js';

type AnyBenchmark = Benchmark<SeriesDefinition>;

export interface LoadedSuite {
  benchmarks: AnyBenchmark[];
  /** What the file asks for and does not get. */
  notes: string[];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

async function importDefault(path: string, isStudy = false): Promise<unknown> {
  const quickly = isStudy && isNode ? await importStudyModule(path) : undefined;
  const exported = ((quickly ?? (await import(pathToFileURL(path).href))) as { default?: unknown }).default;
  // CommonJS that a compiler made from `export default`.
  return isRecord(exported) && 'default' in exported ? exported.default : exported;
}

/** Only the series are checked here; `outlineSchema` checks the rest. */
function checked(exported: unknown): AnyBenchmark[] {
  const benchmarks = [exported].flat();
  if (
    benchmarks.length === 0 ||
    !benchmarks.every(isRecord) ||
    !benchmarks.some((entry) => 'id' in entry || 'series' in entry)
  )
    throw new Error(notASuite);
  for (const { id, series } of benchmarks) {
    const isSeries = (entry: unknown): boolean => typeof entry === 'function' || isRecord(entry);
    if (!isRecord(series) || Array.isArray(series) || !Object.values(series).every(isSeries)) {
      throw new Error(
        `the 'series' of ${String(id)} must be an object of functions, such as { mine: () => work() }`,
      );
    }
  }
  return benchmarks as unknown as AnyBenchmark[];
}

/** A file of another harness is run only as far as the `wanted` task, if there is one. */
export async function loadSuite(
  { module, bundle, isStudy }: SuiteFile,
  wanted?: { test: string; series: string },
): Promise<LoadedSuite> {
  if (!bundle?.isForeign)
    return { benchmarks: checked(await importDefault(bundle?.path ?? module, isStudy)), notes: [] };
  return (await import('./harnesses/collect.js')).collectTasks(module, bundle, wanted);
}
