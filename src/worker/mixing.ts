// `--mixed`: a process first runs its test's other series, as a program with many shapes of input would.
import type { SeriesDefinition } from '../define.js';
import type { Assignment } from '../protocol.js';
import { warning, type Warning } from '../warnings.js';
import { inputsFor } from './inputs.js';
import { openCase } from './open-case.js';
import { SliceTimer } from './slice-timer.js';
import { now } from './real-time.js';

/** V8 forgets a shape once all of its objects have died, so the other series' cases are kept alive. */
const keptAlive: unknown[] = [];

async function runFor(series: SeriesDefinition, assignment: Assignment): Promise<void> {
  const { size, forMs } = assignment.mixed!;
  const { made } = await openCase(series, inputsFor(assignment, size), 'run');
  try {
    const timer = await SliceTimer.open(made, 1);
    keptAlive.push(timer);
    for (const end = now() + forMs; now() < end;) await timer.calibrate(1);
  } finally {
    await made.close?.();
  }
}

/**
 * Opens, runs and closes each series in turn, as its own harness would. A series that throws here is reported by its
 * own process.
 */
export async function mixIn(others: readonly SeriesDefinition[], assignment: Assignment): Promise<Warning[]> {
  const errors: string[] = [];
  for (const series of others)
    await runFor(series, assignment).catch((error: unknown) => errors.push(String(error)));
  const [count, wanted] = [others.length - errors.length, assignment.mixed!.names.length];
  const reason =
    errors.length > 0 ? `one threw '${errors[0]!.slice(0, 100)}'` : 'its process cannot reach the others';
  return count < wanted ? [warning('partly-mixed', count, wanted, reason)] : [];
}
