// Runs series in a process that times nothing, to learn what they run and read.
import type { Participant } from '../measure/runner.js';
import type { Session } from '../measure/session.js';
import type { Trace } from '../protocol.js';
import { isWorkerCode } from '../system/package-info.js';
import { isInside } from '../system/paths.js';

/** Every call of a stateless series does the same, so this shows all. */
const statelessMs = 20;

/** Our own worker, and Yarn's loader, whose text depends on where the project is. */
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

/** One series is traced for a warm-up and its windows. Several, of one suite, share the process and get a call or two each. */
export async function traceSeries(
  participants: readonly Participant[],
  { host, options }: Session,
  job: number,
): Promise<Trace> {
  const { warmupMs, windowMs } = options.settings;
  const isAlone = participants.length === 1;
  const worker = host.launch(participants[0]!, job);
  try {
    await worker.call('startTracing', null);
    const patienceMs = (1000 * options.timeoutSeconds) / 3;
    if (!isAlone) await worker.call('describe', { ...participants[0]!.assignment, spell: [], patienceMs });
    for (const { assignment, sizes, stateless } of participants) {
      const wholeMs = stateless ? statelessMs : 3 * warmupMs + windowMs * sizes.length;
      await worker.call('load', isAlone ? assignment : { ...assignment, mixed: undefined });
      await worker.call('exercise', { sizes, forMs: isAlone ? wholeMs / sizes.length : 0 });
      await worker.call('close', null);
    }
    const trace = await worker.call('trace', null);
    return {
      ...trace,
      files: trace.files.filter((file) => !isMachinery(file)),
      scripts: trace.scripts.filter(({ file }) => !isMachinery(file)),
      reads: trace.reads.filter(([path]) => !isMachinery(path)),
    };
  } finally {
    await worker.stop();
  }
}
