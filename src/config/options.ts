import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { MeasureSettings } from '../results/format.js';
import { limits } from '../system/limits.js';
import { readJson, validate } from '../system/read-json.js';
import { parseRuntime, parseRuntimes, type AskedRuntime } from './runtimes.js';
import { configSchema, type Config } from './schema.js';
import { parseSizes } from './sizes.js';

/** The id of the test whose series are the user's commands. */
export const commandsId = 'commands';

/** What flags, or a program, ask for. These override the config file. */
export interface Overrides extends Config {
  /** The path of the config file. The default is bench.config.json, if the current folder has one. */
  config?: string | undefined;
  /** Measures fewer rounds, which gives wider intervals. */
  quick?: boolean | undefined;
}

/** The settings of a measurement. Stored results of method 1 lack `windowMs`, but a new measurement always has it. */
export type Settings = MeasureSettings & { windowMs: number };

/** The defaults, the config file and the overrides, merged into one. All paths are absolute. */
export interface Options {
  suites: string[];
  commands: Record<string, string>;
  alias: Record<string, string>;
  out: string;
  seed: number;
  corpus: string | undefined;
  sizes: number[] | undefined;
  isLarge: boolean;
  series: string[] | undefined;
  settings: Settings;
  isQuick: boolean;
  /** The user did not set the number of rounds, so the harness may choose it. */
  choosesRounds: boolean;
  /** The most rounds that a test may add for its unclear conclusions. */
  mostExtraRounds: number;
  /** This is undefined under `--order repeat`. */
  sequenceLength: number | undefined;
  cpp: boolean;
  runtimes: AskedRuntime[];
  timeoutSeconds: number;
  commandTimeoutSeconds: number;
  pin: boolean | number;
  /** If this is undefined, there is one job for each idle CPU. */
  jobs: number | undefined;
  threshold: number;
  /** If this is undefined, allocation is reported but not gated. */
  allocThreshold: number | undefined;
  strict: boolean;
  gate: NonNullable<Config['gate']>;
  /** The names of the tests and their series, once the suites have been listed. */
  knownNames: ReadonlySet<string>;
  /** The path of the config file, which need not exist. */
  configFile: string;
  tests: {
    pattern: string;
    sizes: number[] | undefined;
    threshold: number | undefined;
    series: { pattern: string; threshold: number }[];
  }[];
}

const defaultConfig = 'bench.config.json';
const defaults = {
  out: 'results',
  seed: 1,
  sequenceLength: 65_536,
  rounds: 7,
  passes: 6,
  sliceMs: 2,
  windowMs: 100,
  warmupMs: 100,
  timeoutSeconds: 30,
  memoryLimitMb: 2048,
  threshold: 5,
};
const quickRounds = 3;
/** A command may be a whole build, and cannot report progress as a worker does, so its timeout is long. */
const commandTimeoutSeconds = 300;
/** A quadratic series takes six times as long at the next size, which must not be mistaken for a hang. */
const largeDefaults = { stopAfterSeconds: 4, timeoutSeconds: 120 };

function withoutUndefined<T extends object>(settings: T): Partial<T> {
  return Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  ) as Partial<T>;
}

/** Checks a config, and makes its paths absolute and its sizes lists. */
function normalise(value: unknown, source: string, folder: string): Config {
  const config = validate(configSchema, value, source);
  // A config is shared between systems, so a Windows separator works everywhere.
  const locate = (path: string): string => {
    const literal = resolve(folder, path);
    return existsSync(literal) ? literal : resolve(folder, path.replaceAll('\\', '/'));
  };
  config.suites &&= config.suites.map(locate);
  config.runtimes &&= config.runtimes
    .map(parseRuntime)
    .map(({ name, path }) => (path === undefined ? name : `${name}=${locate(path)}`));
  config.alias &&= Object.fromEntries(
    Object.entries(config.alias).map(([name, path]) => [name, locate(path)]),
  );
  config.out &&= locate(config.out);
  config.corpus &&= locate(config.corpus);
  if (config.sizes !== undefined) config.sizes = parseSizes(config.sizes, `${source}: key 'sizes'`);
  for (const [pattern, test] of Object.entries(config.tests ?? {})) {
    if (test.sizes !== undefined)
      test.sizes = parseSizes(test.sizes, `${source}: key 'tests.${pattern}.sizes'`);
  }
  return withoutUndefined(config);
}

function readConfig(path: string | undefined): Config {
  const file = path ?? defaultConfig;
  if (path === undefined && !existsSync(file)) return {};
  return normalise(readJson(file, 'config', limits.configBytes), file, dirname(resolve(file)));
}

export function resolveOptions({ config: path, quick, ...rest }: Overrides): Options {
  const file = readConfig(path);
  const given = normalise(rest, 'Options', process.cwd());
  // Suites and commands both say what to measure, so an override of either replaces both.
  if (given.suites) delete file.commands;
  if (given.commands) delete file.suites;
  // Sizes or a threshold from a flag override all such settings in the file, including those for single tests.
  const overridesSizes = given.sizes !== undefined || given.preset !== undefined;
  if (overridesSizes) delete file.sizes;
  for (const test of Object.values(file.tests ?? {})) {
    if (overridesSizes) delete test.sizes;
    if (given.threshold === undefined) continue;
    delete test.threshold;
    delete test.series;
  }
  const isLarge = (given.preset ?? file.preset) === 'large';
  const merged = {
    ...defaults,
    ...(isLarge && largeDefaults),
    ...file,
    ...(quick && { rounds: quickRounds }),
    ...given,
  } as Config & typeof defaults;
  const { rounds, passes, sliceMs, windowMs, warmupMs, stopAfterSeconds, memoryLimitMb } = merged;
  const settings = { rounds, passes, sliceMs, windowMs, warmupMs, stopAfterSeconds, memoryLimitMb };
  const choosesRounds = (given.rounds ?? (quick ? undefined : file.rounds)) === undefined;
  return {
    isQuick: quick ?? false,
    choosesRounds,
    mostExtraRounds: choosesRounds && !quick && !isLarge ? 15 : 0,
    sequenceLength: merged.order === 'repeat' ? undefined : merged.sequenceLength,
    cpp: merged.cpp ?? false,
    runtimes: parseRuntimes(merged.runtimes ?? []),
    suites: [...new Set(merged.suites)],
    commands: merged.commands ?? {},
    alias: { ...file.alias, ...given.alias },
    out: resolve(merged.out),
    seed: merged.seed,
    corpus: merged.corpus,
    sizes: merged.sizes as number[] | undefined,
    isLarge,
    series: merged.series,
    settings: { ...settings, nodeArgs: merged.nodeArgs ?? [], ...(merged.mixed && { mixed: true }) },
    timeoutSeconds: merged.timeoutSeconds,
    commandTimeoutSeconds: given.timeoutSeconds ?? file.timeoutSeconds ?? commandTimeoutSeconds,
    pin: merged.pin ?? true,
    jobs: merged.jobs,
    threshold: merged.threshold,
    allocThreshold: merged.allocThreshold,
    strict: merged.strict ?? false,
    gate: { ...file.gate, ...withoutUndefined(given.gate ?? {}) },
    knownNames: new Set(),
    configFile: resolve(path ?? defaultConfig),
    tests: Object.entries({ ...file.tests, ...given.tests }).map(
      ([pattern, { sizes, threshold, series = {} }]) => ({
        pattern,
        sizes: sizes as number[] | undefined,
        threshold,
        series: Object.entries(series).map(([name, settings]) => ({ pattern: name, ...settings })),
      }),
    ),
  };
}
