// A process that warms its series up, and then times it in slices.
import { spareSize, type RequestOf, type ResultOf, type Slice, type Warmed } from '../../protocol.js';
import { warning } from '../../warnings.js';
import { bytesPerCall } from '../allocation.js';
import { onlyImports } from '../cached-imports.js';
import { compileMicrotaskTimer } from '../deferred-work.js';
import { engineSigns, lastingBytes } from '../engine.js';
import { bytesKeptBy } from '../kept-bytes.js';
import { stepCalls } from '../lock-step.js';
import { watchHelpers } from '../other-cpus.js';
import { SliceTimer } from '../slice-timer.js';
import { warmUp } from '../warm-up.js';
import type { Measurer, Subject } from './subject.js';
import { now } from '../real-time.js';

/** A call this long is not repeated just to see whether its result is random. */
const longCallMs = 100;

export const timers = new Map<number, SliceTimer>();
/**
 * A size's data is what has been allocated since the previous size. The first size also gets what the suite allocated
 * as it loaded.
 */
let bytesBefore = lastingBytes();
let sliceMs: number;
let isParallel: () => boolean;

async function timerFor(subject: Subject, size: number): Promise<SliceTimer> {
  return SliceTimer.open((await subject.open(size, 'run')).made, 1);
}

export const steady: Measurer = {
  async prepare(subject, size) {
    const { benchmark, series } = subject;
    const start = now();
    const { made, ops, warnings, isBare, hasReadOrders } = await subject.open(size, 'run');
    const timer = await SliceTimer.open(made, ops);
    timers.set(size, timer);
    const elapsedMs = now() - start;
    const mayBeRandom = benchmark.checksums !== true && !benchmark.stateless && timer.batchMs < longCallMs;
    if (subject.hasChecksums) await timer.calls.adoptChecksum(mayBeRandom);
    // A long call with a set-up is timed alone in any case, so it needs no further trials.
    if (timer.batchMs >= longCallMs) timer.calls.takesOneAtATime ||= timer.calls.hasHooks;
    if (subject.assignment.settings.home === 'project') await timer.calls.checkStatesApart();
    if (onlyImports(isBare ? series : (made.source ?? Reflect.get(made, 'run'))))
      warnings.push(warning('cached-import'));
    const dataBytes = lastingBytes() - bytesBefore;
    bytesBefore += dataBytes;
    const checksum = String(timer.calls.checksum ?? '');
    return { checksum, ops, elapsedMs, dataBytes, warnings, hasReadOrders: hasReadOrders() };
  },
  async stepToTrace(subject, size) {
    const timer = await timerFor(subject, size);
    return () => timer.calibrate(1);
  },
  repeat: async (size) => (await timers.get(size)!.slice(sliceMs)).wallMs,
};

/**
 * V8 compiles a lone closure with its captured values as constants. A spare case prevents that, since a run of one size
 * would otherwise time different code than a run of several. A case that has to be closed gets no spare, since it may
 * hold a resource that two cannot share.
 */
async function spareTimers(subject: Subject, sizes: readonly number[]): Promise<SliceTimer[]> {
  const size = subject.benchmark.warmUpSize ?? (sizes.length === 1 ? sizes[0] : undefined);
  const isWanted = size !== undefined && !subject.assignment.sizeless && subject.toClose.length === 0;
  return isWanted ? [await timerFor(subject, size)] : [];
}

export async function warmUpSizes(subject: Subject, request: RequestOf<'warmUp'>): Promise<Warmed> {
  const { sizes } = request;
  sliceMs = request.sliceMs;
  for (const size of timers.keys()) if (!sizes.includes(size)) timers.delete(size);
  const all = [...(await spareTimers(subject, sizes)), ...timers.values()];
  if (all[0]!.calls.hasHooks) await compileMicrotaskTimer();
  const warmed = await warmUp(all, request, subject.assignment);
  for (const timer of all) timer.fitBatch(sliceMs);
  // The timer's own code must be warmed up too.
  await all[0]!.slice(sliceMs);
  return warmed;
}

export async function beginSteps(
  subject: Subject,
  { sizes }: RequestOf<'beginSteps'>,
): Promise<ResultOf<'beginSteps'>> {
  const [spare] = await spareTimers(subject, sizes);
  if (spare) timers.set(spareSize, spare);
  if (timers.get(sizes[0]!)!.calls.hasHooks) await compileMicrotaskTimer();
  isParallel = watchHelpers();
  return spare !== undefined && subject.benchmark.warmUpSize !== undefined;
}

export async function step(request: RequestOf<'step'>): Promise<Slice> {
  const timer = timers.get(request.size)!;
  const slice = await stepCalls(timer.calls, request);
  // Counting bytes later relies on these two values.
  if (!timer.calls.takesOneAtATime) timer.batch = request.batch;
  if (timer.calls.timed.timedMs) timer.timedShare = slice.ms / (slice.ms + slice.setupMs);
  return slice;
}

export const stepSigns = {
  signs: engineSigns,
  isParallel: () => isParallel(),
};

export async function turn({ size, count }: RequestOf<'turn'>): Promise<Slice[]> {
  const slices: Slice[] = [];
  while (slices.length < count) slices.push(await timers.get(size)!.slice(sliceMs));
  return slices;
}

/** A cycle of benchmark.js is many of its calls. */
function callsInRun({ benchmark }: Subject, { ops }: SliceTimer): number {
  return benchmark.per === 'call' ? ops : 1;
}

export async function allocation(
  subject: Subject,
  { size, forMs }: RequestOf<'allocation'>,
): Promise<number | null> {
  const timer = timers.get(size)!;
  // If only a part of each call is timed, the bytes of that part cannot be told from the rest.
  if (timer.timedShare < 0.98) return null;
  const bytes = await bytesPerCall(timer.calls, timer.batch, forMs);
  return bytes === undefined ? null : bytes / callsInRun(subject, timer);
}

export async function keep(subject: Subject, { size, count }: RequestOf<'keep'>): Promise<ResultOf<'keep'>> {
  const timer = timers.get(size)!;
  const kept = await bytesKeptBy(timer.calls, count);
  return kept ? { ...kept, calls: count * callsInRun(subject, timer) } : null;
}
