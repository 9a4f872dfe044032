import { availableParallelism, cpus, totalmem } from 'node:os';
import { firstDistinct, firstLines, type Corpus } from '../config/corpus.js';
import type { Options } from '../config/options.js';
import type { PlannedTest } from '../config/plan.js';
import type { Environment } from '../results/format.js';
import { seededRandom } from '../stats/random.js';
import { builtFile, version } from '../system/package-info.js';
import { UserError } from '../system/user-error.js';
import { chooseCpu } from './affinity.js';
import type { Host, Participant } from './round.js';
import { WorkerProcess } from './worker-process.js';

/** What stays the same through one command's measuring. */
export interface Session {
  options: Options;
  corpus: Corpus;
  host: Host;
  environment: Environment;
}

/** Hears how a command is getting on. */
export interface Progress {
  /** `done` runs from 0 to 1. */
  update: (done: number, label: string) => void;
  note: (message: string) => void;
}

const bytesPerIdleWorker = 25e6;

/** Reading extra certificates more than doubles Node's start-up, and only a user's suite could need them. */
function environmentFor(module: string): NodeJS.ProcessEnv {
  return module.startsWith(builtFile('/')) ? { ...process.env, NODE_EXTRA_CA_CERTS: undefined } : process.env;
}

export async function openSession(options: Options, corpus: Corpus, progress: Progress): Promise<Session> {
  const cpu = await chooseCpu(options.pin);
  if (cpu === undefined && options.pin !== false) {
    progress.note(
      'Processes cannot be pinned to one CPU here (that needs taskset, on Linux), so expect wider intervals.',
    );
  }
  const { timeoutSeconds, settings, seed } = options;
  const host: Host = {
    launch: ({ cwd, assignment }) =>
      new WorkerProcess({ ...settings, timeoutSeconds, cpu, cwd, env: environmentFor(assignment.module) }),
    parallelism: Math.min(availableParallelism(), 4),
    now: () => performance.now(),
    random: seededRandom(seed),
  };
  const environment = {
    tool: version,
    node: process.versions.node,
    v8: process.versions.v8,
    os: `${process.platform} ${process.arch}`,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    pinned: cpu !== undefined,
  };
  return { options, corpus, host, environment };
}

/** Refuses a test whose processes, `sides` for each series, could not all be alive at once. */
export function checkRoom(plan: readonly PlannedTest[], sides: number): void {
  const room = Math.floor(totalmem() / bytesPerIdleWorker / sides);
  const crowded = plan.find(({ series, unit }) => unit === 'ns' && series.length > room);
  if (crowded) {
    throw new UserError(
      `${crowded.id} has ${crowded.series.length} series, and this machine has memory for ${room} at once. Narrow --series.`,
    );
  }
}

/** A maker of participants in `test`, all with the same inputs. */
export function participantsOf(
  test: PlannedTest,
  { options, corpus }: Session,
): (series: string, module: string) => Participant {
  const inputs = {
    test: test.id,
    unit: test.unit,
    seed: options.seed,
    wordLines: firstLines(corpus, test.sizes.at(-1)!),
    distinctWords: firstDistinct(corpus, test.needs.distinctWords ?? 0),
  };
  return (series, module) => ({ assignment: { ...inputs, series, module }, sizes: test.sizes });
}
