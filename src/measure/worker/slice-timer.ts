import { Bench } from 'tinybench';
import type { Checksum, TimedCase } from '../../define.js';
import { median } from '../../stats/median.js';
import type { Slice } from '../protocol.js';
import { BadCase, checkChecksum, refusePromise } from './case-checks.js';
import { CpuClock } from './cpu-clock.js';

/** Reading the clock takes some tens of ns, so a timed stretch should last at least this long. */
const leastTimedMs = 0.01;
/** How much set-up may go into reaching that. */
const mostSetupMs = 3;
/** With set-up, longer batches would only keep more states alive, and out of the cache. */
const mostBatchMs = 0.5;
/** A call's usual time is the median of this many batches, so that a burst does not pass for it. */
const rememberedBatches = 5;
/** Enough calls for V8 to compile a function of a few lines. */
const callsToCompile = 20_000;

/** Times one case at one size, in batches of calls. Once the slices begin, no call goes untimed. */
export class SliceTimer {
  readonly checksum: Checksum;
  /** The latest times of one call: of `run` alone, and with its set-up. */
  private readonly recent: { runMs: number; wallMs: number }[] = [];
  private readonly clock = new CpuClock();
  private batch = 1;
  private states: unknown[] = [];
  private bench: Bench | undefined = undefined;

  constructor(
    private readonly timed: TimedCase,
    private readonly ops: number,
  ) {
    const start = performance.now();
    const state = refusePromise(timed.setup?.(), 'setup');
    const runStart = performance.now();
    this.checksum = checkChecksum(timed.run(state), 'run');
    const end = performance.now();
    this.recent.push({ runMs: end - runStart, wallMs: end - start });
  }

  get hasSetup(): boolean {
    return this.timed.setup !== undefined;
  }

  get runMs(): number {
    return median(this.recent.map(({ runMs }) => runMs));
  }

  get batchMs(): number {
    return this.batch * median(this.recent.map(({ wallMs }) => wallMs));
  }

  /** Runs one batch, and sizes the next. */
  calibrate(sliceMs: number): void {
    const start = performance.now();
    this.setUpBatch();
    const runStart = performance.now();
    this.runBatch(this.batch);
    const end = performance.now();
    this.states = [];
    const times = { runMs: (end - runStart) / this.batch, wallMs: (end - start) / this.batch };
    if (this.recent.push(times) > rememberedBatches) this.recent.shift();
    this.fitBatch(sliceMs);
  }

  fitBatch(sliceMs: number): void {
    const wallMs = this.batchMs / this.batch;
    const forTheClock = Math.min(leastTimedMs / this.runMs, mostSetupMs / wallMs);
    const wanted = Math.max((this.hasSetup ? Math.min(sliceMs, mostBatchMs) : sliceMs) / wallMs, forTheClock);
    this.batch = Math.max(1, Math.min(Math.round(wanted), this.batch * 64));
  }

  /** Has V8 compile the batch's loop now. Around a slow `run`, that would otherwise fall into some later slice. */
  compileLoop(): void {
    for (let i = 0; i < callsToCompile; i++) this.runBatch(0);
  }

  /** Every slice of a timer makes the same number of calls. */
  slice(sliceMs: number): Slice {
    this.bench ??= new Bench({
      time: 0,
      iterations: Math.max(1, Math.round(sliceMs / this.batchMs)),
      warmup: false,
      throws: true,
    }).add('batch', () => this.runBatch(this.batch), {
      async: false,
      beforeEach: () => {
        this.setUpBatch();
        this.clock.start();
      },
      afterEach: () => this.clock.stop(),
    });
    this.bench.reset();
    const start = performance.now();
    const { result, runs } = this.bench.runSync()[0]!;
    const elapsedMs = performance.now() - start;
    this.states = [];
    if (result.state !== 'completed') throw new Error(`The timer ended as '${result.state}'.`);
    const ms = this.clock.settle(result.totalTime);
    return {
      ms,
      ops: runs * this.batch * this.ops,
      setupMs: this.hasSetup ? elapsedMs - result.totalTime : 0,
    };
  }

  private setUpBatch(): void {
    const { timed } = this;
    this.states = [];
    if (timed.setup) for (let i = 0; i < this.batch; i++) this.states.push(timed.setup());
  }

  private runBatch(calls: number): void {
    const { timed, states, checksum } = this;
    const hasStates = states.length > 0;
    for (let i = 0; i < calls; i++) {
      const result = timed.run(hasStates ? states[i] : undefined);
      if (result !== checksum) this.refuseDrift(result);
    }
  }

  private refuseDrift(result: Checksum): never {
    throw new BadCase(
      `its checksum changed from ${String(this.checksum)} to ${String(result)} between calls, so the calls do ` +
        'different work. If run uses up its input, make that in setup',
    );
  }
}
