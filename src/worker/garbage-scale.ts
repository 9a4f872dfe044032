import type { Slice } from '../protocol.js';
import { collectorLoad } from './engine.js';

/** Each reading makes some garbage itself, so a slice of many batches has only its first ones weighed. */
const mostBatches = 6;

/** Weighs what the batches of one slice leave to the collector. */
export class GarbageScale {
  private readonly bytes = { setup: 0, run: 0 };
  private batches = 0;
  private last = 0;

  /** Takes a reading. What came since the last one belongs to `part`. */
  mark(part?: 'setup' | 'run'): void {
    if (this.batches === mostBatches) return;
    const load = collectorLoad();
    if (part !== undefined) this.bytes[part] += load >= this.last ? load - this.last : NaN;
    if (part === 'run') this.batches++;
    this.last = load;
  }

  perOp(opsPerBatch: number): Pick<Slice, 'garbagePerOp' | 'setupGarbagePerOp'> {
    const share = (bytes: number): number | undefined =>
      bytes >= 0 ? bytes / this.batches / opsPerBatch : undefined;
    return { garbagePerOp: share(this.bytes.run), setupGarbagePerOp: share(this.bytes.setup) };
  }
}
