// The process that one series runs in. It answers its parent's requests, and does nothing in between.
import type { Benchmark, SeriesDefinition, Case } from '../define.js';
import { loadSuite, type LoadedSuite } from './load-suite.js';
import { outlineOf } from '../protocol.js';
import type { Assignment, Method, Prepared, Reply, RequestOf, ResultOf, SuiteFile } from '../protocol.js';
import { BadCase } from './case-checks.js';
import { inputsFor, TooFewWords } from './inputs.js';
import { loadedFiles } from './loaded-files.js';
import { openCase } from './open-case.js';
import { placeOf } from './place-of-error.js';
import { silenceStdout } from './printing.js';
import { SliceTimer } from './slice-timer.js';
import type { Tracer } from './tracing/tracer.js';
import { warmUp } from './warm-up.js';
import { checksumOf, weigh } from './weigh.js';

let suite: SuiteFile | undefined;
let assignment: Assignment;
let benchmark: Benchmark<SeriesDefinition>;
let series: SeriesDefinition;
let sliceMs: number;
let tracer: Tracer | undefined;
let tracedSteps: (() => unknown)[] | undefined;
const timers = new Map<number, SliceTimer>();
/** The cases that have a `close`. Holding any other would keep its data alive for nothing. */
const toClose: Case[] = [];

/** A call this long is not repeated just to see whether its result is random. */
const longCallMs = 100;

function load(file: SuiteFile, goal: Parameters<typeof loadSuite>[1]): Promise<LoadedSuite> {
  suite = file;
  return loadSuite(file, goal).catch((error: unknown) => {
    throw new BadCase(error instanceof Error ? error.message : String(error));
  });
}

async function prepare(size: number): Promise<Prepared> {
  const start = performance.now();
  const isWeighed = assignment.unit === 'bytes';
  const inputs = inputsFor(assignment, size);
  const { made, ops, warning } = await openCase(series, inputs, isWeighed ? 'build' : 'run');
  if (made.close) toClose.push(made);
  if (isWeighed) {
    const checksum = benchmark.checksums === false ? '' : String(checksumOf(made));
    const elapsedMs = performance.now() - start;
    const weight = weigh(made, size);
    return { checksum, ops, elapsedMs, bytes: weight.bytes / ops, warning: warning ?? weight.warning };
  }
  const timer = await SliceTimer.open(made, ops);
  timers.set(size, timer);
  const elapsedMs = performance.now() - start;
  if (benchmark.checksums ?? !assignment.sizeless)
    await timer.calls.adoptChecksum(
      benchmark.checksums !== true && !benchmark.stateless && timer.batchMs < longCallMs,
    );
  return {
    checksum: String(timer.calls.checksum ?? ''),
    ops,
    elapsedMs,
    warning,
    hasReadOrders: inputs.hasReadOrders(),
  };
}

/**
 * V8 compiles a lone closure against its captured values, as constants. A spare case prevents that, or a run of
 * one size would time other code than a run of several. A case that has to be closed may hold what two cannot.
 */
async function spareTimers(sizes: readonly number[]): Promise<SliceTimer[]> {
  const size = benchmark.warmUpSize ?? (sizes.length === 1 ? sizes[0] : undefined);
  if (size === undefined || assignment.sizeless || toClose.length > 0) return [];
  return [await SliceTimer.open((await openCase(series, inputsFor(assignment, size), 'run')).made, 1)];
}

/** Makes the cases that a measuring process would, and for each a way to go on calling it. */
async function stepsToTrace(sizes: readonly number[]): Promise<(() => unknown)[]> {
  const steps: (() => unknown)[] = [];
  for (const size of new Set([...sizes, benchmark.warmUpSize ?? sizes[0]!])) {
    const isWeighed = assignment.unit === 'bytes';
    const { made } = await openCase(series, inputsFor(assignment, size), isWeighed ? 'build' : 'run');
    if (made.close) toClose.push(made);
    const timer = isWeighed ? undefined : await SliceTimer.open(made, 1);
    steps.push(timer ? () => timer.calibrate(1) : () => checksumOf(made));
  }
  return steps;
}

const handlers: { [M in Method]: (request: RequestOf<M>) => ResultOf<M> | Promise<ResultOf<M>> } = {
  async describe({ spell, patienceMs, ...file }) {
    const { benchmarks, ...remarks } = await load(file, { patienceMs });
    return { outlines: benchmarks.map((entry) => outlineOf(entry, spell)), ...remarks };
  },
  transform: async (request) => (await import('./vite-project.js')).transformWithVite(request),
  async load(request) {
    assignment = request;
    const { benchmarks, stoppedBy } = await load(request, request);
    const candidates = benchmarks.filter(({ id }) => id === request.test);
    const lister = candidates.find((entry) => Object.hasOwn(entry.series, request.series));
    const found = lister
      ? lister.series[request.series]
      : candidates[0]?.legend?.resolve(request.series)?.series;
    if (found === undefined)
      throw new BadCase(
        stoppedBy ?? `${request.module} no longer has it. Its name must be the same each time the file runs`,
      );
    [benchmark, series] = [lister ?? candidates[0]!, found];
    tracer?.forgetMissedModules();
    return null;
  },
  prepare: ({ size }) =>
    prepare(size).catch((error: unknown) => {
      if (error instanceof TooFewWords) return { wordsAvailable: error.available };
      throw error;
    }),
  async warmUp(request) {
    sliceMs = request.sliceMs;
    for (const size of timers.keys()) if (!request.sizes.includes(size)) timers.delete(size);
    return warmUp([...(await spareTimers(request.sizes)), ...timers.values()], request.warmupMs, sliceMs);
  },
  slice: ({ size, weighsGarbage }) => timers.get(size)!.slice(sliceMs, weighsGarbage),
  profile: async ({ size, forMs }) =>
    (await import('./profile.js')).profileSlices(() => timers.get(size)!.slice(sliceMs), forMs),
  async startTracing() {
    tracer = new (await import('./tracing/tracer.js')).Tracer();
    await tracer.start();
    return null;
  },
  trace: async ({ sizes, forMs }) =>
    tracer!.trace((tracedSteps ??= await stepsToTrace(sizes)), forMs, suite?.loading),
  async close() {
    for (const made of toClose.splice(0)) await made.close?.();
    return null;
  },
  files: () => loadedFiles(suite?.loading),
};

function causeOf(error: unknown): string {
  if (error instanceof BadCase) return error.message;
  if (!(error instanceof Error)) return `it threw ${String(error)}`;
  const place = placeOf(error, suite?.loading);
  return `it threw ${error.name}: ${error.message}${place === undefined ? '' : ` (${place})`}`;
}

function reply(message: Reply): void {
  process.send!(message);
}

async function answer({ method, request }: { method: Method; request: never }): Promise<void> {
  try {
    reply({ pbdsBench: true, result: await handlers[method](request) });
  } catch (error) {
    reply({ pbdsBench: true, error: causeOf(error) });
  }
}

silenceStdout();
process.on('message', (message) => void answer(message as Parameters<typeof answer>[0]));
process.on('uncaughtException', (error) => reply({ pbdsBench: true, error: causeOf(error) }));
process.on('disconnect', () => process.exit());
