// Runs series in a process that times nothing, to learn what they run and read.
import type { Participant } from '../measure/participant.js';
import type { Session } from '../measure/session.js';
import type { FunctionStarts, Trace } from '../protocol.js';
import { isWorkerCode } from '../system/package-info.js';
import { isInside } from '../system/paths.js';
import { isNode } from '../system/runtime.js';
import type { Footprint } from './difference.js';

/** Whether the file is part of our own worker, or is Yarn's loader, whose text depends on where the project is. */
export function isMachinery(file: string): boolean {
  return isWorkerCode(file) || /[\\/]\.pnp\.[.\w]+$/.test(file);
}

/** Whether the process loaded the file, read it, or listed a folder that holds it. */
export function looksAt({ files, reads }: Trace, file: string): boolean {
  return (
    files.includes(file) ||
    reads.some(([path, kind]) => (kind === 'names' || kind === 'tree' ? isInside(file, path) : path === file))
  );
}

export interface SeriesTrace extends Trace, Footprint {
  /** For each series, the functions that its repeated calls ran. */
  timedCalls: FunctionStarts[];
}

/** Traces series of one suite in one process. Each size of each series is called for `forMs`, and at least twice. */
export async function traceSeries(
  participants: readonly Participant[],
  { host, options }: Session,
  job: number,
  forMs: number,
): Promise<SeriesTrace> {
  if (!isNode) throw new Error('that needs Node');
  const { assignment: first } = participants[0]!;
  const isAlone = participants.length === 1;
  const worker = host.launch(participants[0]!, job);
  try {
    await worker.call('startTracing', null);
    const patienceMs = (1000 * options.timeoutSeconds) / 3;
    if (!isAlone) await worker.call('describe', { ...first, spell: [], patienceMs });
    const timedCalls: FunctionStarts[] = [];
    for (const { assignment, sizes, stateless } of participants) {
      await worker.call('load', isAlone ? assignment : { ...assignment, mixed: undefined });
      // Every call of a stateless series does the same work, so the first calls show everything.
      timedCalls.push(await worker.call('exercise', { sizes, forMs: stateless ? 0 : forMs }));
      await worker.call('close', null);
    }
    const trace = await worker.call('trace', null);
    return {
      ...trace,
      loading: first.loading,
      files: trace.files.filter((file) => !isMachinery(file)),
      reads: trace.reads.filter(([path]) => !isMachinery(path)),
      timedCalls,
    };
  } finally {
    await worker.stop();
  }
}
