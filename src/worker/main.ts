// The process that one series runs in. It answers its parent's requests, and does nothing in between.
import type { Benchmark, SeriesDefinition, Case } from '../define.js';
import { loadSuite, type LoadedSuite } from './load-suite.js';
import { outlineOf } from '../protocol.js';
import type { Assignment, Measurable, Method, Reply, RequestOf, ResultOf, SuiteFile } from '../protocol.js';
import { cachedImportWarning, onlyImports } from './cached-imports.js';
import { BadCase, isChecksum } from './case-checks.js';
import { callCold } from './cold-call.js';
import { inputsFor, TooFewWords } from './inputs.js';
import { loadedFiles } from './loaded-files.js';
import { openCase } from './open-case.js';
import { claimCpus } from './other-cpus.js';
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

function hasChecksums(): boolean {
  return benchmark.checksums ?? !assignment.sizeless;
}

async function prepareCold(size: number): Promise<Measurable> {
  const { made, ops, warning, ms, allocated, result } = await callCold(series, inputsFor(assignment, size));
  if (made.close) toClose.push(made);
  const checksum = hasChecksums() && isChecksum(result) ? String(result) : '';
  return { checksum, ops, elapsedMs: ms, ns: (1e6 * ms) / ops, allocated, warning };
}

async function prepare(size: number): Promise<Measurable> {
  if (assignment.cold) return prepareCold(size);
  const start = performance.now();
  const isWeighed = assignment.unit === 'bytes';
  const inputs = inputsFor(assignment, size);
  const { made, ops, warning, isBare } = await openCase(series, inputs, isWeighed ? 'build' : 'run');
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
  if (hasChecksums())
    await timer.calls.adoptChecksum(
      benchmark.checksums !== true && !benchmark.stateless && timer.batchMs < longCallMs,
    );
  return {
    checksum: String(timer.calls.checksum ?? ''),
    ops,
    elapsedMs,
    warning: onlyImports(isBare ? series : (made.source ?? Reflect.get(made, 'run')))
      ? cachedImportWarning
      : warning,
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
    if (request.cpuCount !== undefined) claimCpus(request.cpuCount);
    const name = request.twinOf ?? request.series;
    const { benchmarks, stoppedBy } = await load(request, { test: request.test, series: name });
    const candidates = benchmarks.filter(({ id }) => id === request.test);
    const lister = candidates.find((entry) => Object.hasOwn(entry.series, name));
    const found = lister ? lister.series[name] : candidates[0]?.legend?.resolve(name)?.series;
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
  async allocation({ size, forMs }) {
    const timer = timers.get(size)!;
    const bytes = await timer.bytesPerCall(forMs);
    // A cycle of benchmark.js is many of its calls.
    return bytes === undefined ? null : bytes / (benchmark.per === 'call' ? timer.ops : 1);
  },
  async profile({ size, forMs, of }) {
    const { profileAllocation, profileTime } = await import('./profile.js');
    const profile = of === 'time' ? profileTime : profileAllocation;
    return assignment.cold
      ? profile(async () => (await prepareCold(size)).elapsedMs, 0)
      : profile(async () => (await timers.get(size)!.slice(sliceMs)).ms, forMs);
  },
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
