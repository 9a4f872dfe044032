// Runs in a worker: from a suite's file to its benchmarks.
import type { Benchmark, SeriesDefinition } from '../define.js';
import { notASuite, readTable, type ModuleTable, type SuiteFile } from '../protocol.js';
import { isNode } from '../system/runtime.js';
import type { LoadedSuite } from './loaded-suite.js';
import { followTable, importFile, requireFile } from './module-table.js';
import { importStudyModule } from './study-modules.js';

type AnyBenchmark = Benchmark<SeriesDefinition>;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

async function importDefault(
  { module, settings }: SuiteFile,
  table: ModuleTable | undefined,
): Promise<unknown> {
  const quickly = settings.home === 'package' && isNode ? await importStudyModule(module) : undefined;
  const isTransformedScript = table?.isCommonJs === true && Object.keys(table.scripts).length > 0;
  const { default: exported } = (quickly ??
    (isTransformedScript ? { default: requireFile(module) } : await importFile(module))) as {
    default?: unknown;
  };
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
    throw Object.assign(new Error(notASuite.cause), notASuite);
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

/**
 * A file of another harness is run only as far as the `wanted` task. If none is wanted, it runs to its end, or until it
 * has added no task for `patienceMs`.
 */
export async function loadSuite(
  file: SuiteFile,
  goal: { test: string; series: string } | { patienceMs: number },
): Promise<LoadedSuite> {
  const table = file.loading && readTable(file.loading);
  if (table) followTable(table);
  if (!table?.isForeign) return { benchmarks: checked(await importDefault(file, table)), notes: [] };
  return (await import('./harnesses/collect.js')).collectTasks(
    file.module,
    file.loading!.folder,
    table,
    goal,
  );
}
