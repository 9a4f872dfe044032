import { Bench } from 'tinybench';
import type { Checksum, TimedCase } from '../../define.js';
import { BadCase, checkChecksum, refusePromise } from './case-checks.js';

/** Reading the clock takes some tens of ns, so a timed stretch should last at least this long. */
const leastTimedMs = 0.01;
/** How many slices' worth of set-up may go into reaching that. */
const mostSetupSlices = 3;
const samplesInSlice = 2;
/** The untimed start of a slice, as a share of its length. */
const refillShare = 0.25;

/** Times one case at one size, in batches of calls. */
export class SliceTimer {
  readonly checksum: Checksum;
  /** The latest estimates for one call: of `run` alone, and with its set-up. */
  runMs: number;
  private wallMs: number;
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
    this.runMs = end - runStart;
    this.wallMs = end - start;
  }

  get batchMs(): number {
    return this.batch * this.wallMs;
  }

  /** Runs one batch, and sizes the next by it. */
  calibrate(sliceMs: number): void {
    const start = performance.now();
    this.setUpBatch();
    const runStart = performance.now();
    this.runBatch();
    const end = performance.now();
    this.states = [];
    this.runMs = (end - runStart) / this.batch;
    this.wallMs = (end - start) / this.batch;
    const forTheClock = Math.min(leastTimedMs / this.runMs, (mostSetupSlices * sliceMs) / this.wallMs);
    const wanted = Math.max(sliceMs / samplesInSlice / this.wallMs, forTheClock);
    this.batch = Math.max(1, Math.min(Math.round(wanted), this.batch * 64));
  }

  /** The mean ns for each op over one slice. */
  slice(sliceMs: number): number {
    const isShort = this.batchMs < sliceMs;
    this.bench ??= new Bench({
      time: 0,
      iterations: isShort ? samplesInSlice : 1,
      warmup: false,
      throws: true,
    }).add('batch', () => this.runBatch(), { async: false, beforeEach: () => this.setUpBatch() });
    // Another process has had the CPU, so refill the caches and the branch predictor first.
    if (this.wallMs < sliceMs) {
      const calls = Math.min(this.batch, Math.ceil((sliceMs * refillShare) / this.wallMs));
      this.setUpBatch(calls);
      this.runBatch(calls);
    }
    this.bench.reset();
    const { result } = this.bench.runSync()[0]!;
    this.states = [];
    if (result.state !== 'completed') throw new Error(`The timer ended as '${result.state}'.`);
    return (result.latency.mean * 1e6) / this.batch / this.ops;
  }

  private setUpBatch(calls = this.batch): void {
    const { timed } = this;
    this.states = [];
    if (timed.setup) for (let i = 0; i < calls; i++) this.states.push(timed.setup());
  }

  private runBatch(calls = this.batch): void {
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
