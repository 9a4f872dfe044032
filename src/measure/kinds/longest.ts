// As a steady test, in which a call is a whole sequence of steps. The process times each step itself.
import { TimedRunner } from '../timed-runner.js';
import { inTurns } from './steady.js';

class StepRunner extends TimedRunner {
  override async afterTurns(): Promise<void> {
    for (const cell of this.outcome.cells) {
      await this.attempt(cell.size, async () =>
        Object.assign(cell, await this.worker.call('longest', { size: cell.size })),
      );
    }
  }

  protected override deriveTimes(): void {
    // The time of a whole sequence is no figure of this test.
  }
}

export const longest = inTurns(StepRunner);
