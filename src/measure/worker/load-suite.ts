import { pathToFileURL } from 'node:url';
import type { Benchmark } from '../../define.js';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

async function importDefault(module: string): Promise<unknown> {
  try {
    const exported = ((await import(pathToFileURL(module).href)) as { default?: unknown }).default;
    // CommonJS that a compiler made from `export default`.
    return isRecord(exported) && 'default' in exported ? exported.default : exported;
  } catch (error) {
    if (!/\.[cm]?ts$/.test(module) || (error as NodeJS.ErrnoException).code !== 'ERR_UNKNOWN_FILE_EXTENSION')
      throw error;
    throw new Error(
      'this Node cannot run TypeScript. Compile the suite first, or install tsx and set "nodeArgs": ["--import", "tsx"] in the config',
      { cause: error },
    );
  }
}

/** The benchmarks that a module exports. Only the functions are checked here; `outlineSchema` checks the rest. */
export async function loadBenchmarks(module: string): Promise<Benchmark[]> {
  const benchmarks = [await importDefault(module)].flat();
  if (benchmarks.length === 0 || !benchmarks.every(isRecord)) {
    throw new Error('its default export must be a benchmark, { id, sizes, series }, or an array of them');
  }
  for (const { id, series } of benchmarks) {
    if (
      !isRecord(series) ||
      Array.isArray(series) ||
      Object.values(series).some((make) => typeof make !== 'function')
    ) {
      throw new Error(
        `the 'series' of ${String(id)} must be an object of functions, such as { mine: ({ ints }) => ({ run }) }`,
      );
    }
  }
  return benchmarks as unknown as Benchmark[];
}

function canSpell({ legend }: Benchmark, name: string): boolean {
  try {
    return legend?.resolve(name) !== undefined;
  } catch {
    return false;
  }
}

/** The benchmark as plain data, with series by name. Those of `spell` that its legend knows are added. */
export function outlineOf(
  benchmark: Benchmark,
  spell: readonly string[] = [],
): Omit<Benchmark, 'series'> & { series: string[] } {
  const names = [...Object.keys(benchmark.series), ...spell.filter((name) => canSpell(benchmark, name))];
  return { ...benchmark, legend: undefined, series: [...new Set(names)] };
}
