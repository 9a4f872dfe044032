import { Bench } from 'tinybench';
import type { Case } from '../define.js';
import { median } from '../system/median.js';
import type { Slice } from '../protocol.js';
import { bytesPerCall } from './allocation.js';
import { Calls } from './calls.js';
import { CpuClock } from './cpu-clock.js';
import { collectorLoad } from './engine.js';
import { GarbageScale } from './garbage-scale.js';

/** Reading the clock takes some tens of ns, so a timed stretch should last at least this long, if a slice's set-up allows. */
const leastTimedMs = 0.01;
/** With set-up, longer batches would only keep more states alive, and out of the cache. */
const mostBatchMs = 0.5;
/** A call's usual time is the median of this many batches, so that a burst does not pass for it. */
const rememberedBatches = 5;
/** Enough calls for V8 to compile a function of a few lines. */
const callsToCompile = 20_000;

interface CallTimes {
  runMs: number;
  /** With its hooks. */
  wallMs: number;
}

/** Times one case at one size, in batches of calls. Once the slices begin, no call goes untimed. */
export class SliceTimer {
  private readonly clock = new CpuClock();
  private readonly best: CallTimes = { runMs: Infinity, wallMs: Infinity };
  private batch = 1;
  private bench: Bench | undefined = undefined;
  private scale: GarbageScale | undefined = undefined;

  private constructor(
    readonly calls: Calls,
    readonly ops: number,
    private readonly recent: CallTimes[],
  ) {}

  /** Makes the case's first call. */
  static async open(timed: Case, ops: number): Promise<SliceTimer> {
    const [calls, start] = [new Calls(timed), performance.now()];
    const runMs = await calls.tryOnce();
    return new SliceTimer(calls, ops, [{ runMs, wallMs: performance.now() - start }]);
  }

  /** With its hooks. */
  get callMs(): number {
    return median(this.recent.map(({ wallMs }) => wallMs));
  }

  get batchMs(): number {
    return this.batch * this.callMs;
  }

  /** Runs one batch, and sizes the next. Returns the time of a call, and what the batch and its set-up allocated. */
  async calibrate(sliceMs: number, mostSetupMs?: number): Promise<{ runMs: number; allocatedBytes: number }> {
    const { calls, batch } = this;
    const startLoad = collectorLoad();
    const start = performance.now();
    await calls.setUp(batch);
    const runStart = performance.now();
    if (calls.isAsync) await calls.runAsync(batch);
    else calls.runSync(batch);
    const runMs = (performance.now() - runStart) / batch;
    await calls.tearDown();
    const wallMs = (performance.now() - start) / batch;
    const allocatedBytes = collectorLoad() - startLoad;
    if (this.recent.push({ runMs, wallMs }) > rememberedBatches) this.recent.shift();
    Object.assign(this.best, {
      runMs: Math.min(this.best.runMs, runMs),
      wallMs: Math.min(this.best.wallMs, wallMs),
    });
    this.fitBatch(sliceMs, mostSetupMs);
    // Less than before means that the young generation filled up.
    return { runMs, allocatedBytes: allocatedBytes < 0 ? Infinity : allocatedBytes };
  }

  fitBatch(sliceMs: number, mostSetupMs = sliceMs): void {
    if (this.calls.takesOneAtATime) return;
    const wallMs = this.callMs;
    // The time of so short a stretch depends on the batch. The best times vary least, and so give each process the same.
    const forTheClock = Math.min(leastTimedMs / this.best.runMs, mostSetupMs / this.best.wallMs);
    const wanted = Math.max(
      (this.calls.hasHooks ? Math.min(sliceMs, mostBatchMs) : sliceMs) / wallMs,
      forTheClock,
    );
    this.batch = Math.max(1, Math.min(Math.round(wanted), this.batch * 64));
  }

  /** Has V8 compile the batch's loop now. Around a slow `run`, that would otherwise fall into some later slice. */
  compileLoop(): void {
    for (let i = 0; i < callsToCompile && !this.calls.isAsync; i++) this.calls.runSync(0);
  }

  /** Every slice of a timer makes the same number of calls. */
  async slice(sliceMs: number, weighsGarbage = false): Promise<Slice> {
    const bench = (this.bench ??= this.benchFor(sliceMs));
    bench.reset();
    this.scale = weighsGarbage ? new GarbageScale() : undefined;
    const start = performance.now();
    const { result, runs } = (await bench.run())[0]!;
    const elapsedMs = performance.now() - start;
    if (result.state !== 'completed') throw new Error(`The timer ended as '${result.state}'.`);
    return {
      ms: this.clock.settle(result.totalTime),
      ops: runs * this.batch * this.ops,
      setupMs: this.calls.hasHooks ? elapsedMs - result.totalTime : 0,
      expectedMs: runs * this.batchMs,
      ...this.scale?.perOp(this.batch * this.ops),
    };
  }

  /** Untimed, so it must come after the last slice. */
  bytesPerCall(forMs: number): Promise<number | undefined> {
    return bytesPerCall(this.calls, this.batch, forMs);
  }

  private benchFor(sliceMs: number): Bench {
    const { calls, clock, batch } = this;
    const iterations = Math.max(1, Math.round(sliceMs / this.batchMs));
    const runBatch = calls.isAsync ? () => calls.runAsync(batch) : () => calls.runSync(batch);
    return new Bench({ time: 0, iterations, warmup: false, throws: true }).add('batch', runBatch, {
      async: calls.isAsync,
      beforeEach: async () => {
        if (calls.hasHooks) this.scale?.mark();
        await calls.setUp(batch);
        this.scale?.mark(calls.hasHooks ? 'setup' : undefined);
        clock.start();
      },
      afterEach: () => {
        clock.stop();
        this.scale?.mark('run');
        return calls.tearDown();
      },
    });
  }
}
