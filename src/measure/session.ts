import { availableParallelism, cpus, totalmem } from 'node:os';
import { firstDistinct, firstLines, type Corpus } from '../config/corpus.js';
import type { Options } from '../config/options.js';
import type { SeriesEntry } from '../config/catalog.js';
import type { PlannedTest } from '../config/plan.js';
import type { Environment } from '../results/format.js';
import { seededRandom } from '../system/random.js';
import { isBuiltIn, version } from '../system/package-info.js';
import { UserError } from '../system/user-error.js';
import { chooseCpus } from './affinity.js';
import type { Host } from './round.js';
import type { Participant } from './runner.js';
import { hasFineCpuClock } from '../system/fine-cpu-clock.js';
import { WorkerProcess } from './worker-process.js';

/** What stays the same through one command's measuring. */
export interface Session {
  options: Options;
  corpus: Corpus;
  host: Host;
  /** Two hosts that each keep to a CPU of their own from the start, where two are idle. Otherwise none. */
  lanes: Host[];
  environment: Environment;
}

/** Hears how a command is getting on. */
export interface Progress {
  /** `done` runs from 0 to 1. */
  update: (done: number, label: string) => void;
  note: (message: string) => void;
}

/** One that does not allocate. The others touch their young generation too, which this does not foresee. */
const bytesPerIdleWorker = 25e6;

/** Reading extra certificates more than doubles Node's start-up, and only a user's suite could need them. */
function environmentFor(module: string): NodeJS.ProcessEnv {
  return isBuiltIn(module) ? { ...process.env, NODE_EXTRA_CA_CERTS: undefined } : process.env;
}

/** Bun and Deno also report a version of Node, which they only imitate. */
function otherRuntime(): string | undefined {
  const { bun, deno } = process.versions;
  return bun ? `Bun ${bun}` : deno && `Deno ${deno}`;
}

export async function openSession(options: Options, corpus: Corpus, progress: Progress): Promise<Session> {
  const [cpu, spareCpu] = await chooseCpus(options.pin);
  if (cpu === undefined && options.pin !== false) {
    progress.note(
      'Processes cannot be pinned to one CPU here (that needs taskset, on Linux), so expect wider intervals.',
    );
  }
  if (!hasFineCpuClock) {
    progress.note(
      'CPU time is too coarse here to leave out the turns of other programs, so expect wider intervals.',
    );
  }
  const { timeoutSeconds, settings, seed } = options;
  const hostOn = (place: number | undefined, isLane: boolean): Host => ({
    launch({ cwd, assignment, program, nodeArgs = [] }) {
      const worker = new WorkerProcess({
        ...settings,
        nodeArgs: [...settings.nodeArgs, ...nodeArgs],
        timeoutSeconds,
        cpu: place,
        cwd,
        program,
        env: environmentFor(assignment.module),
      });
      if (isLane) worker.pin();
      return worker;
    },
    parallelism: isLane ? 1 : Math.min(availableParallelism(), 4),
    now: () => performance.now(),
    random: seededRandom(seed),
  });
  const lanes = spareCpu === undefined ? [] : [cpu, spareCpu].map((place) => hostOn(place, true));
  const environment = {
    tool: version,
    runtime: otherRuntime(),
    node: process.versions.node,
    v8: process.versions.v8,
    os: `${process.platform} ${process.arch}`,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    pinned: cpu !== undefined,
  };
  return { options, corpus, host: hostOn(cpu, false), lanes, environment };
}

/** Refuses a test whose processes could not all be alive at once. */
export function checkRoom(plan: readonly PlannedTest[]): void {
  // A container's limit. With none, this is 0, undefined or huge, by the version of Node.
  const limit = process.constrainedMemory() || Infinity;
  const room = Math.floor(Math.min(totalmem(), limit) / bytesPerIdleWorker);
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
): (series: SeriesEntry) => Participant {
  const inputs = {
    test: test.id,
    unit: test.unit,
    sizeless: test.sizeless,
    seed: options.seed,
    sequenceLength: options.sequenceLength,
    wordLines: firstLines(corpus, test.sizes.at(-1)!),
    distinctWords: firstDistinct(corpus, test.needs.distinctWords ?? 0),
  };
  return ({ name, module, bundle, stateless, program }) => ({
    assignment: { ...inputs, series: name, module, bundle },
    sizes: test.sizes,
    stateless,
    program,
  });
}
