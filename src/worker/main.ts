// The process that one series runs in. It answers its parent's requests, and does nothing in between.
import type { SeriesDefinition } from '../define.js';
import type { Kind } from '../kinds.js';
import { outlineOf } from '../protocol.js';
import type { Assignment, Method, RequestOf, ResultOf, SuiteFile } from '../protocol.js';
import type { Warning } from '../warnings.js';
import { BadCase } from './case-checks.js';
import { alignCode, makeGarbage } from './engine.js';
import { TooFewWords } from './inputs.js';
import { cold } from './kinds/cold.js';
import { Subject, type Measurer } from './kinds/subject.js';
import { longest, longestStep } from './kinds/longest.js';
import { memory } from './kinds/memory.js';
import { allocation, beginSteps, keep, steady, step, stepSigns, turn, warmUpSizes } from './kinds/steady.js';
import { loadSuite } from './load-suite.js';
import type { LoadedSuite } from './loaded-suite.js';
import { loadedFiles } from './loaded-files.js';
import { mixIn } from './mixing.js';
import { claimCpus } from './other-cpus.js';
import { placeOf } from './place-of-error.js';
import { silenceStdout } from './printing.js';
import { withSuitesNextTick } from './real-time.js';
import { reply } from './replies.js';
import type { Tracer } from './tracing/tracer.js';

/** The parent runs commands itself, so the entry for them is never used. */
const measurers: Record<Kind, Measurer> = { steady, cold, memory, longest, command: cold };
/** The young generation starts at 1 to 4 MB, so this moves its first collections to any point of the work. */
const mostVariationBytes = 4 * 2 ** 20;

let suite: SuiteFile | undefined;
/** A process loads one suite, once. */
let loaded: Promise<LoadedSuite> | undefined;
let subject: Subject;
let loadWarnings: Warning[] = [];
let tracer: Tracer | undefined;

function load(file: SuiteFile, goal: Parameters<typeof loadSuite>[1]): Promise<LoadedSuite> {
  suite = file;
  return (loaded ??= loadSuite(file, goal)).catch((error: unknown) => {
    throw new BadCase(error instanceof Error ? error.message : String(error), { cause: error });
  });
}

async function loadSubject(assignment: Assignment): Promise<Subject> {
  const { test, module, mixed } = assignment;
  const name = assignment.twinOf ?? assignment.series;
  const { benchmarks, stoppedBy, error, others } = await load(assignment, { test, series: name });
  const candidates = benchmarks.filter(({ id }) => id === test);
  const listerOf = (key: string): (typeof benchmarks)[number] | undefined =>
    candidates.find((entry) => Object.hasOwn(entry.series, key));
  const seriesOf = (key: string): SeriesDefinition | undefined => listerOf(key)?.series[key];
  const series = seriesOf(name) ?? candidates[0]?.legend?.resolve(name)?.series;
  if (series === undefined)
    throw new BadCase(
      stoppedBy ?? `${module} no longer has it. Its name must be the same each time the file runs`,
      { cause: error },
    );
  const { adapt = (own: SeriesDefinition) => own } = measurers[assignment.kind];
  if (mixed) {
    const company = others ?? mixed.names.flatMap((key) => seriesOf(key) ?? []);
    loadWarnings = await mixIn(company.map(adapt), assignment);
  }
  return new Subject(assignment, listerOf(name) ?? candidates[0]!, adapt(series));
}

/** Makes the cases that a measuring process would. */
async function stepsToTrace(sizes: readonly number[]): Promise<(() => unknown)[]> {
  const steps: (() => unknown)[] = [];
  for (const size of new Set([...sizes, subject.benchmark.warmUpSize ?? sizes[0]!]))
    steps.push(await measurers[subject.assignment.kind].stepToTrace(subject, size));
  return steps;
}

const handlers: { [M in Method]: (request: RequestOf<M>) => ResultOf<M> | Promise<ResultOf<M>> } = {
  async describe({ spell, patienceMs, ...file }) {
    const { benchmarks, notes, stoppedBy, error, idleMs } = await load(file, { patienceMs });
    return {
      outlines: benchmarks.map((entry) => outlineOf(entry, spell)),
      notes,
      stoppedBy,
      code: codeOf(error),
      idleMs,
    };
  },
  transform: async (request) => (await import('./vite-project.js')).transformWithVite(request),
  async load(assignment) {
    if (assignment.cpuCount !== undefined) claimCpus(assignment.cpuCount);
    if (!assignment.tuning.isSmallLoop) makeGarbage((assignment.variation ?? 0) * mostVariationBytes);
    subject = await loadSubject(assignment);
    if (assignment.isInLockStep) alignCode(assignment.variation ?? 0);
    return null;
  },
  async prepare({ size }) {
    try {
      const prepared = await measurers[subject.assignment.kind].prepare(subject, size);
      return { ...prepared, warnings: [...loadWarnings, ...(prepared.warnings ?? [])] };
    } catch (error) {
      if (error instanceof TooFewWords) return { wordsAvailable: error.available };
      throw error;
    }
  },
  async warmUp(request) {
    const warmed = await warmUpSizes(subject, request);
    measurers[subject.assignment.kind].afterWarmUp?.();
    return warmed;
  },
  turn,
  beginSteps: (request) => beginSteps(subject, request),
  step,
  ...stepSigns,
  allocation: (request) => allocation(subject, request),
  longest: longestStep,
  keep: (request) => keep(subject, request),
  async profile({ size, forMs, of }) {
    const profile = (await import('./profile.js')).profilers[of];
    const { prepare, repeat } = measurers[subject.assignment.kind];
    return profile(async () => repeat?.(size) ?? (await prepare(subject, size)).elapsedMs, forMs);
  },
  async startTracing() {
    tracer = new (await import('./tracing/tracer.js')).Tracer();
    await tracer.start();
    return null;
  },
  exercise: async ({ sizes, forMs }) => tracer!.exercise(await stepsToTrace(sizes), forMs),
  trace: () => tracer!.trace(suite?.loading),
  watchForHang: async (request) => (await import('./profile.js')).watchForHang(request),
  async close() {
    for (const made of subject.toClose.splice(0)) await made.close?.();
    return null;
  },
  files: () => loadedFiles(suite?.loading),
};

/** The `code` of the error, or of the nearest of its causes that has one. */
function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { code } = error as NodeJS.ErrnoException;
  return typeof code === 'string' ? code : error.cause === error ? undefined : codeOf(error.cause);
}

function causeOf(error: unknown): string {
  if (error instanceof BadCase) return error.message;
  if (!(error instanceof Error)) return `it threw ${String(error)}`;
  const place = placeOf(error, suite?.loading);
  return `it threw ${error.name}: ${error.message}${place === undefined ? '' : ` (${place})`}`;
}

function replyWithError(error: unknown): void {
  reply({ pbdsBench: true, error: causeOf(error), code: codeOf(error) });
}

async function answer({ method, request }: { method: Method; request: never }): Promise<void> {
  try {
    reply({ pbdsBench: true, result: await withSuitesNextTick(() => handlers[method](request)) });
  } catch (error) {
    replyWithError(error);
  }
}

// The one argument is the number of our own flags, which come first. Child processes and threads must not inherit
// those.
process.execArgv.splice(0, Number(process.argv.splice(2)[0] ?? 0));
silenceStdout();
process.on('message', (message) => void answer(message as Parameters<typeof answer>[0]));
process.on('uncaughtException', replyWithError);
process.on('disconnect', () => process.exit());
