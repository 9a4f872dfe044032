// As a steady test, in which a call is a whole sequence of steps. The process times each step itself.
import { metrics } from '../../metrics.js';
import { keptPasses } from '../../protocol.js';
import { TimedRunner } from '../timed-runner.js';
import { inTurns } from './steady.js';

/** How many windows the largest size may spend on meeting the collector. */
const windowsForPauses = 8;

class StepRunner extends TimedRunner {
  /** A slice has a pass or more. */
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
    // The time of a whole sequence is no figure of this test.
  }
}

export const longest = inTurns(StepRunner);
