// A process that warms its series up, and then times it in slices.
import type { RequestOf, ResultOf, Slice, Warmed } from '../../protocol.js';
import { warning } from '../../warnings.js';
import { bytesPerCall } from '../allocation.js';
import { onlyImports } from '../cached-imports.js';
import { lastingBytes } from '../engine.js';
import { bytesKeptBy } from '../kept-bytes.js';
import { SliceTimer } from '../slice-timer.js';
import { warmUp } from '../warm-up.js';
import type { Measurer, Subject } from './subject.js';

/** A call this long is not repeated just to see whether its result is random. */
const longCallMs = 100;

export const timers = new Map<number, SliceTimer>();
/** Each size's data is what has come since the last one's, and the first has what the suite made as it loaded. */
let bytesBefore = lastingBytes();
let sliceMs: number;

async function timerFor(subject: Subject, size: number): Promise<SliceTimer> {
  return SliceTimer.open((await subject.open(size, 'run')).made, 1);
}

export const steady: Measurer = {
  async prepare(subject, size) {
    const { benchmark, series } = subject;
    const start = performance.now();
    const { made, ops, warnings, isBare, hasReadOrders } = await subject.open(size, 'run');
    const timer = await SliceTimer.open(made, ops);
    timers.set(size, timer);
    const elapsedMs = performance.now() - start;
    const mayBeRandom = benchmark.checksums !== true && !benchmark.stateless && timer.batchMs < longCallMs;
    if (subject.hasChecksums) await timer.calls.adoptChecksum(mayBeRandom);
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
 * V8 compiles a lone closure against its captured values, as constants. A spare case prevents that, or a run of
 * one size would time other code than a run of several. A case that has to be closed may hold what two cannot.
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
  const warmed = await warmUp(all, request, subject.assignment);
  for (const timer of all) timer.fitBatch(sliceMs);
  // The timer's own code has a first call too.
  await all[0]!.slice(sliceMs);
  return warmed;
}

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
  // Bytes cannot be told apart within a call.
  if (timer.timedShare < 0.98) return null;
  const bytes = await bytesPerCall(timer.calls, timer.batch, forMs);
  return bytes === undefined ? null : bytes / callsInRun(subject, timer);
}

export async function keep(subject: Subject, { size, count }: RequestOf<'keep'>): Promise<ResultOf<'keep'>> {
  const timer = timers.get(size)!;
  const kept = await bytesKeptBy(timer.calls, count);
  return kept ? { ...kept, calls: count * callsInRun(subject, timer) } : null;
}
