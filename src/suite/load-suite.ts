// Runs in a worker: from a suite's file to its benchmarks.
import { pathToFileURL } from 'node:url';
import type { Benchmark, SeriesDefinition } from '../define.js';

type AnyBenchmark = Benchmark<SeriesDefinition>;

/** What a worker loads for a suite. If it was compiled, a source map is beside it, and a list of its sources in `<path>.sources`. */
export interface Bundle {
  path: string;
  /** Written for another harness. */
  isForeign: boolean;
  isCommonJs: boolean;
}

export interface SuiteFile {
  module: string;
  bundle?: Bundle | undefined;
}

export interface LoadedSuite {
  benchmarks: AnyBenchmark[];
  /** What the file asks for and does not get. */
  notes: string[];
}

export const notASuite = 'its default export must be a benchmark, { id, series }, or an array of them';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

async function importDefault(path: string): Promise<unknown> {
  const exported = ((await import(pathToFileURL(path).href)) as { default?: unknown }).default;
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
  { module, bundle }: SuiteFile,
  wanted?: { test: string; series: string },
): Promise<LoadedSuite> {
  if (!bundle?.isForeign)
    return { benchmarks: checked(await importDefault(bundle?.path ?? module)), notes: [] };
  return (await import('./harnesses/collect.js')).collectTasks(module, bundle, wanted);
}

function canSpell({ legend }: AnyBenchmark, name: string): boolean {
  try {
    return legend?.resolve(name) !== undefined;
  } catch {
    return false;
  }
}

/** The benchmark as plain data, with series by name. Those of `spell` that its legend knows are added. */
export function outlineOf(
  benchmark: AnyBenchmark,
  spell: readonly string[] = [],
): Omit<Benchmark, 'series'> & { series: string[] } {
  const names = [...Object.keys(benchmark.series), ...spell.filter((name) => canSpell(benchmark, name))];
  return { ...benchmark, legend: undefined, series: [...new Set(names)] };
}
