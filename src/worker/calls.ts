import type { Checksum } from '../define.js';
import type { WrappedCase } from './open-case.js';
import { BadCase, isChecksum, isThenable, refusePromise } from './case-checks.js';
import { shareParts } from './hidden-memory.js';
import { forgetPrinting, refusePrinting } from './printing.js';

/** Eight results that all differ are in order by chance once in 20,000 times. */
const callsToTellRandom = 8;

/** Makes the calls of one case, in batches: the set-ups, then the runs, then the teardowns. */
export class Calls {
  /** What every call must return, if anything. */
  checksum: Checksum | undefined = undefined;
  isAsync = false;
  /** This is true if set-up or teardown acts on shared state, so that each call needs a batch of its own. */
  takesOneAtATime: boolean;
  /** The latest result, kept so that the optimiser must compute it. */
  private result: unknown = undefined;
  private states: unknown[] = [];

  constructor(readonly timed: WrappedCase) {
    this.takesOneAtATime = timed.teardown !== undefined;
  }

  get hasHooks(): boolean {
    return this.timed.setup !== undefined || this.timed.teardown !== undefined;
  }

  /** What the latest call returned. */
  get latest(): unknown {
    return this.checksum ?? this.result;
  }

  /** Makes one call with its hooks, which shows what kind of case this is. Returns the call's state. */
  async tryOnce(): Promise<unknown> {
    await this.setUp(1);
    const [state] = this.states;
    this.result = this.timed.run(state);
    if (isThenable(this.result)) [this.isAsync, this.result] = [true, await this.result];
    this.takesOneAtATime ||= this.hasHooks && state === undefined;
    await this.tearDown();
    return state;
  }

  /**
   * If `setup` refills one shared array, every call of a batch but the first would get the array that the previous call
   * had consumed. States are therefore made in advance only if two trials show that they are objects with nothing in
   * common.
   */
  async checkStatesApart(): Promise<void> {
    if (!this.hasHooks || this.takesOneAtATime) return;
    const first = await this.tryOnce();
    const second = await this.tryOnce();
    this.takesOneAtATime = typeof second !== 'object' || shareParts(first, second);
  }

  /**
   * Takes the result of the trial call as the checksum, unless it has the wrong type or is random. A result that counts
   * up or settles is not random. It comes from an input that the calls consume, and the next batch reports that as an
   * error.
   */
  async adoptChecksum(mayBeRandom: boolean): Promise<void> {
    const first = this.result;
    if (!isChecksum(first)) return;
    const results = [first];
    while (mayBeRandom && results.length < callsToTellRandom && new Set(results).size === results.length) {
      await this.tryOnce();
      results.push(this.result as Checksum);
    }
    const rises = new Set(results.slice(1).map((result, index) => result > results[index]!));
    if (new Set(results).size === callsToTellRandom && rises.size > 1) return;
    this.checksum = first;
    const other = results.find((result) => result !== first);
    if (other !== undefined) this.refuseDrift(other);
  }

  async setUp(calls: number): Promise<void> {
    const { timed } = this;
    this.states = [];
    for (let i = 0; timed.setup && i < calls; i++) {
      const state = timed.setup();
      this.states.push(isThenable(state) ? await state : state);
    }
    forgetPrinting();
  }

  runSync(calls: number): void {
    const { timed, states, checksum } = this;
    const hasStates = states.length > 0;
    for (let i = 0; i < calls; i++) {
      const result = timed.run(hasStates ? states[i] : undefined);
      if (checksum === undefined) this.result = result;
      else if (result !== checksum) this.refuseDrift(result);
    }
  }

  async runAsync(calls: number): Promise<void> {
    const { timed, states, checksum } = this;
    for (let i = 0; i < calls; i++) {
      this.result = await timed.run(states[i]);
      if (checksum !== undefined && this.result !== checksum) this.refuseDrift(this.result);
    }
  }

  async tearDown(): Promise<void> {
    refusePrinting();
    refusePromise(this.result, 'run returns a promise on only some calls. Make it an async function');
    await this.timed.teardown?.(this.states[0]);
    this.states = [];
  }

  private refuseDrift(result: unknown): never {
    throw new BadCase(
      `its checksum changed from ${String(this.checksum)} to ${String(result)} between calls, so the calls do ` +
        'different work. If run consumes its input, make the input in setup. If it returns no checksum, give the test checksums: false',
    );
  }
}
