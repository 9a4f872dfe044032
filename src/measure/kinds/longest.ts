// A test of the longest step is measured like a steady test in which one call is a whole sequence of steps. The worker
// times each step itself.
import { metrics } from '../../metrics.js';
import { keptPasses } from '../../protocol.js';
import { TimedRunner } from '../timed-runner.js';
import { inTurns } from './steady.js';

/** The number of windows that the largest size may spend waiting for garbage collections to happen. */
const windowsForPauses = 8;

class StepRunner extends TimedRunner {
  /** Each slice makes at least one pass over the steps. */
  protected override readonly mostSlices = keptPasses;

  override async afterTurns(): Promise<void> {
    const { cells } = this.outcome;
    for (const cell of cells) {
      const forMs = cell === cells.at(-1) ? windowsForPauses * this.settings.windowMs : 0;
      await this.attempt(cell.size, async () => {
        const { longest, withPauses } = await this.worker.call('longest', { size: cell.size, forMs });
        cell.longest = Math.max(longest, metrics.longest.least);
        cell.withPauses = withPauses && Math.max(withPauses, cell.longest);
      });
    }
  }

  protected override deriveTimes(): void {
    // This kind of test does not report the time of a whole sequence.
  }
}

export const longest = inTurns(StepRunner);
