// The bytes that calls allocate, on the heap and outside it, whether they are kept or not.
import v8 from 'node:v8';
import { isNode, promptFreeingFlag } from '../system/runtime.js';
import { Calls } from './calls.js';
import { promoteSurvivors } from './engine.js';
import { now } from './real-time.js';

/** No object is smaller than this, so fewer bytes in a batch are noise in the readings. */
const leastObjectBytes = 16;
/**
 * Returning a number that is not a small integer to the harness boxes it, which would not happen for an ordinary
 * caller.
 */
const boxedNumberBytes = 16.5;
/** V8 allocates up to this much once, as it compiles. A batch with so few bytes is measured again. */
const oneOffBytes = 4096;
/** One batch may cross the end of a page, so several are measured. */
const leastMs = 0.5;
const repeats = 3;
const pageBytes = 256 * 1024;
const leastSampledWaste = 0.15;

/** The readings are stored off the heap, so that storing the first does not change the second. */
const readings = new Float64Array(2);

function read(index: number, outsideWeight: number): void {
  const { used_heap_size, external_memory } = v8.getHeapStatistics();
  readings[index] = used_heap_size + outsideWeight * external_memory;
}

/**
 * Returns the bytes that `work` allocated: those in use afterwards, plus those that collections freed meanwhile, less
 * those in use before. With an `outsideWeight` of 0, only the heap counts. This works only on Node.
 */
export async function bytesDuring(work: () => Promise<void> | undefined, outsideWeight = 1): Promise<number> {
  const profiler = new v8.GCProfiler();
  profiler.start();
  read(0, outsideWeight);
  const pending = work();
  if (pending) await pending;
  read(1, outsideWeight);
  const inUse = ({ heapStatistics }: v8.GCProfilerResult['statistics'][number]['afterGC']): number =>
    heapStatistics.usedHeapSize + outsideWeight * heapStatistics.externalMemory;
  return profiler
    .stop()
    .statistics.reduce(
      (bytes, { beforeGC, afterGC }) => bytes + inUse(beforeGC) - inUse(afterGC),
      readings[1]! - readings[0]!,
    );
}

function bytesOfBatch(calls: Calls, count: number): Promise<number> {
  return bytesDuring(() => {
    if (calls.isAsync) return calls.runAsync(count);
    calls.runSync(count);
    return undefined;
  });
}

async function leastOf(measure: () => Promise<number>): Promise<number> {
  let least = Infinity;
  for (let times = 0; times < repeats; times++) least = Math.min(least, await measure());
  return least;
}

let awaitBytes: number | undefined;

/** The bytes that the harness's own `await` of each call allocates. */
async function bytesOfAwait(): Promise<number> {
  const [settled, count] = [Promise.resolve(), 1000];
  const idle = new Calls({ run: () => settled });
  await idle.tryOnce();
  return (
    ((await leastOf(() => bytesOfBatch(idle, count))) - (await leastOf(() => bytesOfBatch(idle, 0)))) / count
  );
}

/**
 * Returns the mean bytes of a call, over batches of `count` calls without their hooks. `prepare` is called just before
 * each batch.
 */
async function meanOf(calls: Calls, count: number, forMs: number, prepare?: () => void): Promise<number> {
  const emptyBytes = await leastOf(() => bytesOfBatch(calls, 0));
  let [bytes, batches] = [0, 0];
  for (const end = now() + forMs; batches === 0 || now() < end; batches++) {
    await calls.setUp(count);
    prepare?.();
    bytes += (await bytesOfBatch(calls, count)) - emptyBytes;
    await calls.tearDown();
  }
  return bytes / batches / count;
}

/**
 * V8 counts the end of a page as used when the next object does not fit there. Calls that start on an empty page waste
 * nothing, but only a few of them fit, so they may miss a rare cost. Their figure is therefore used only if such waste
 * explains the difference.
 */
async function withoutPageEnds(bytes: number, calls: Calls, count: number, forMs: number): Promise<number> {
  if (bytes < pageBytes / 256 || bytes > 2 * pageBytes) return bytes;
  const fitting = Math.min(Math.max(Math.floor((0.9 * pageBytes) / bytes), 1), count);
  const exact = await meanOf(calls, fitting, forMs, promoteSurvivors);
  const mostWaste = Math.min(exact / pageBytes, 1 / 2);
  return exact <= bytes && bytes * (1 - mostWaste) <= 1.005 * exact ? exact : bytes;
}

/**
 * A call that makes several large objects leaves page ends even when it starts on an empty page. V8's heap profiler counts
 * the objects themselves, so the difference in one call is the waste. It only samples, so a small difference means nothing.
 */
async function withoutInnerPageEnds(bytes: number, calls: Calls): Promise<number> {
  if (bytes < pageBytes) return bytes;
  const { sampleHeap, sampledBytesIn } = await import('./sampled-heap.js');
  let heapBytes = 0;
  await calls.setUp(1);
  promoteSurvivors();
  const root = await sampleHeap(
    async () => (heapBytes = await bytesDuring(() => calls.runAsync(1), 0)),
    true,
  );
  await calls.tearDown();
  const waste = heapBytes - sampledBytesIn(root);
  if (waste < leastSampledWaste * heapBytes || waste > bytes / 2) return bytes;
  const fromEmptyPage = await meanOf(calls, 1, 0, promoteSurvivors);
  // The other calls did not start on an empty page, which explains a difference of up to one page.
  return (Math.abs(bytes - fromEmptyPage) < pageBytes ? fromEmptyPage : bytes) - waste;
}

/** Runs batches of `count` calls for about `forMs`. Returns undefined if the runtime cannot count bytes. */
export async function bytesPerCall(calls: Calls, count: number, forMs: number): Promise<number | undefined> {
  if (!isNode) return undefined;
  // All timing is over by now.
  v8.setFlagsFromString(promptFreeingFlag);
  // V8's other thread may still have buffers to free from before, and a collection waits for it.
  promoteSurvivors();
  let bytes = await meanOf(calls, count, Math.max(forMs, leastMs));
  if (bytes > 0 && bytes * count < oneOffBytes)
    bytes = Math.min(bytes, await leastOf(() => meanOf(calls, count, forMs / 8)));
  bytes = await withoutInnerPageEnds(await withoutPageEnds(bytes, calls, count, forMs / 4), calls);
  const own = bytes - (calls.isAsync ? (awaitBytes ??= await bytesOfAwait()) : 0);
  const isNoise = own < 1 || own * count < leastObjectBytes;
  return isNoise || (typeof calls.latest === 'number' && own <= boxedNumberBytes) ? 0 : own;
}
