import type { Bench } from 'tinybench';
import type { Case } from '../define.js';
import { median } from '../system/median.js';
import type { Slice } from '../protocol.js';
import { Calls } from './calls.js';
import { Clock } from './clock.js';
import { eventLoopMs, microtasksMs } from './deferred-work.js';
import { collectorLoad } from './engine.js';
import { signOfLife } from './replies.js';
import { now } from './real-time.js';

/** Reading the clock takes some tens of ns, so a timed stretch should last at least this long, if a slice's set-up allows. */
const leastTimedMs = 0.01;
/** With set-up, longer batches would only keep more states alive, and out of the cache. */
const mostBatchMs = 0.5;
/** A call's usual time is the median of this many batches, so that a burst is not mistaken for it. */
const rememberedBatches = 5;

/** Work that allocates less is hardly slowed by the first touches of pages. */
const notableBytesPerMs = 16 * 1024;

/** Times one case at one size, in batches of calls. Once the slices begin, no call goes untimed. */
export class SliceTimer {
  private readonly clock = new Clock();
  /** The fastest batch of the warm-up. Unlike a median, it shows a gain at once, and no burst moves it. */
  readonly best = { runMs: Infinity, wallMs: Infinity };
  batch = 1;
  private bench: Bench | undefined = undefined;
  /** The time of the microtasks that the current slice has queued. */
  private deferredMs = 0;
  /** This comes from the latest batch of the warm-up in which no collection happened. */
  private garbagePerCall: number | undefined = undefined;
  /** Whether the latest batch of the warm-up, with its set-up, allocated notably. True where that is not known. */
  allocates = true;
  /** The number of calls in the warm-up. */
  callCount = 0;
  /** The share of the latest slice's calls that was the timed work. */
  timedShare = 1;

  private constructor(
    readonly calls: Calls,
    readonly ops: number,
    private readonly recentMs: number[],
  ) {}

  /** Makes the case's first call. */
  static async open(timed: Case, ops: number): Promise<SliceTimer> {
    const [calls, start] = [new Calls(timed), now()];
    await calls.tryOnce();
    return new SliceTimer(calls, ops, [now() - start]);
  }

  /** The usual time of one call, including its hooks. */
  get callMs(): number {
    return median(this.recentMs);
  }

  get batchMs(): number {
    return this.batch * this.callMs;
  }

  /**
   * Runs one batch, and chooses the size of the next. With `isDraining`, it also runs the work that the batch deferred.
   * Node's code for that is compiled gradually, which would keep the short warm-up of a small loop from settling.
   */
  async calibrate(sliceMs: number, isDraining = true): Promise<void> {
    const { calls, batch } = this;
    const startLoad = collectorLoad();
    const start = now();
    this.callCount += batch;
    await calls.setUp(batch);
    const runLoad = collectorLoad();
    const runStart = now();
    if (calls.isAsync) await calls.runAsync(batch);
    else calls.runSync(batch);
    const runMs = (now() - runStart) / batch;
    const endLoad = collectorLoad();
    if (isDraining) await microtasksMs();
    await calls.tearDown();
    const wallMs = (now() - start) / batch;
    if (isDraining) await eventLoopMs();
    // A load that has fallen means that the young generation filled up and was collected.
    const bytes = endLoad - startLoad;
    if (endLoad >= runLoad) this.garbagePerCall = (endLoad - runLoad) / batch;
    this.allocates = !(bytes >= 0 && bytes < notableBytesPerMs * batch * wallMs);
    if (this.recentMs.push(wallMs) > rememberedBatches) this.recentMs.shift();
    this.best.runMs = Math.min(this.best.runMs, runMs);
    this.best.wallMs = Math.min(this.best.wallMs, wallMs);
    signOfLife();
    this.fitBatch(sliceMs);
  }

  fitBatch(sliceMs: number): void {
    if (this.calls.takesOneAtATime) return;
    const wallMs = this.callMs;
    // The time of so short a stretch depends on the size of the batch. The best times vary least, and so give each
    // process the same size.
    const forTheClock = Math.min(leastTimedMs / this.best.runMs, sliceMs / this.best.wallMs);
    const wanted = Math.max(
      (this.calls.hasHooks ? Math.min(sliceMs, mostBatchMs) : sliceMs) / wallMs,
      forTheClock,
    );
    this.batch = Math.max(1, Math.min(Math.round(wanted), this.batch * 64));
  }

  /** Every slice of a timer makes the same number of calls. */
  async slice(sliceMs: number): Promise<Slice> {
    const bench = (this.bench ??= await this.benchFor(sliceMs));
    bench.reset();
    this.deferredMs = 0;
    const { timedMs } = this.calls.timed;
    const timedBefore = timedMs?.() ?? 0;
    const start = now();
    const { result, runs } = (await bench.run())[0]!;
    const elapsedMs = now() - start;
    if (result.state !== 'completed') throw new Error(`The timer ended as '${result.state}'.`);
    const { wallMs, ms, threadsMs } = this.clock.settle(result.totalTime + Math.max(this.deferredMs, 0));
    this.timedShare = timedMs ? (timedMs() - timedBefore) / wallMs : 1;
    this.clock.start();
    const loopMs = await eventLoopMs();
    this.clock.stop();
    const loop = this.clock.settle(loopMs);
    return {
      calls: runs * this.batch,
      wallMs: wallMs * this.timedShare + loop.wallMs,
      ms: ms * this.timedShare + loop.ms,
      threadsMs: threadsMs * this.timedShare,
      setupMs: this.calls.hasHooks || timedMs ? elapsedMs - wallMs * this.timedShare : 0,
      garbagePerCall: this.garbagePerCall,
    };
  }

  private async benchFor(sliceMs: number): Promise<Bench> {
    // tinybench is imported lazily, since a gate's processes never need it and start sooner without it.
    const { Bench } = await import('tinybench');
    const { calls, clock, batch } = this;
    const iterations = Math.max(1, Math.round(sliceMs / this.batchMs));
    const runBatch = calls.isAsync ? () => calls.runAsync(batch) : () => calls.runSync(batch);
    return new Bench({ time: 0, iterations, warmup: false, throws: true, now }).add('batch', runBatch, {
      async: calls.isAsync,
      beforeEach: () => calls.setUp(batch).then(() => clock.start()),
      afterEach: async () => {
        this.deferredMs += await microtasksMs();
        clock.stop();
        await calls.tearDown();
      },
    });
  }
}
