import { availableParallelism, cpus, totalmem } from 'node:os';
import pLimit from 'p-limit';
import { firstDistinct, firstLines, type Corpus } from '../config/corpus.js';
import type { Options } from '../config/options.js';
import type { SeriesEntry } from '../config/catalog.js';
import { settingsFor, type PlannedTest } from '../config/plan.js';
import { isWarmedUp } from '../kinds.js';
import type { Progress } from '../results/listeners.js';
import type { Assignment } from '../protocol.js';
import type { Environment } from '../results/format.js';
import { seededRandom } from '../system/random.js';
import { version } from '../system/package-info.js';
import { otherRuntime } from '../system/runtime.js';
import { UserError } from '../system/user-error.js';
import { chooseCpus } from './choose-cpus.js';
import { CommandWorker } from './command-worker.js';
import { Jobs } from './jobs.js';
import { OrderFiles } from './order-files.js';
import { readyMemory } from './ready-memory.js';
import type { Host } from './host.js';
import { needsAllCpus, procedureOf } from './kinds/index.js';
import type { Participant } from './participant.js';
import { canTellLostCpu } from '../system/lost-cpu.js';
import { WorkerProcess } from './worker-process.js';

/** What stays the same through all of one command's measurements. */
export interface Session {
  options: Options;
  corpus: Corpus;
  host: Host;
  jobs: Jobs;
  /** The caller must remove these when everything is measured. */
  orderFiles: OrderFiles;
  environment: Environment;
}

/**
 * The memory of a worker that does not allocate. Other workers touch their young generation too, which this figure does
 * not include.
 */
const bytesPerIdleWorker = 25e6;
/** The memory of a worker that has filled the largest young generation. */
const bytesPerBusyWorker = 250e6;
/** From this size, rounds side by side would compete for the cache and the memory that all cores share. */
const leastLoneSize = 100_000;

export function isLarge(sizes: readonly number[]): boolean {
  return sizes.at(-1)! >= leastLoneSize;
}

function memoryBytes(): number {
  // `constrainedMemory` is a container's limit. If there is none, it is 0, undefined or huge, depending on the version
  // of Node.
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

export async function openSession(
  plan: readonly PlannedTest[],
  options: Options,
  corpus: Corpus,
  progress: Progress,
): Promise<Session> {
  const isAlone = plan.some(({ sizes }) => isLarge(sizes));
  const places = await chooseCpus({ ...options, jobs: options.jobs ?? (isAlone ? 1 : undefined) });
  const isPinned = places[0] !== undefined;
  if (places.length < (options.jobs ?? 1))
    progress.note(`There are CPUs for only ${places.length} of the ${options.jobs!} jobs.`);
  if (!isPinned && options.pin !== false) {
    progress.note(
      'Processes cannot be pinned to one CPU here (that needs taskset, on Linux), so expect wider intervals.',
    );
  }
  if (!canTellLostCpu) {
    progress.note(
      'This system cannot tell how long other programs had the CPU, so that time is counted too. Expect wider intervals.',
    );
  }
  const { timeoutSeconds, settings, seed } = options;
  const host: Host = {
    launch(participant, job) {
      const { cwd, assignment, program, command, probe, v8Flags = [] } = participant;
      if (command !== undefined) return new CommandWorker(participant, options.commandTimeoutSeconds);
      return new WorkerProcess({
        file: assignment,
        program,
        v8Flags: [...procedureOf(participant).flags(participant), ...v8Flags],
        memoryLimitMb: settings.memoryLimitMb,
        nodeArgs: settings.nodeArgs,
        timeoutSeconds,
        cpus: needsAllCpus(participant) ? [] : places,
        job,
        cwd,
        probe,
      });
    },
    jobs: places.length,
    room: Math.floor(memoryBytes() / bytesPerBusyWorker),
    readyMemory,
    now: () => performance.now(),
    random: seededRandom(seed),
  };
  const environment = {
    tool: version,
    runtime: otherRuntime,
    node: process.versions.node,
    v8: process.versions.v8,
    os: `${process.platform} ${process.arch}`,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    pinned: isPinned,
    jobs: places.length,
  };
  return {
    options,
    corpus,
    host,
    jobs: new Jobs(host, progress.note),
    orderFiles: new OrderFiles(),
    environment,
  };
}

export async function inSession<T>(
  plan: readonly PlannedTest[],
  options: Options,
  corpus: Corpus,
  progress: Progress,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const session = await openSession(plan, options, corpus, progress);
  return work(session).finally(() => session.orderFiles.remove());
}

/** Does `work` for each item, one at a time on each of the session's CPUs. */
export function onAllCpus<T, R>(
  items: readonly T[],
  { jobs }: Session,
  work: (item: T, job: number) => Promise<R>,
): Promise<R[]> {
  const idle = Array.from({ length: jobs.count }, (_, job) => job);
  return pLimit(idle.length).map(items, (item) => {
    const job = idle.pop()!;
    return work(item, job).finally(() => idle.push(job));
  });
}

/** Refuses a test whose processes could not all be alive at once. */
export function checkRoom(plan: readonly PlannedTest[]): void {
  const room = Math.floor(memoryBytes() / bytesPerIdleWorker);
  const crowded = plan.find(({ series, kind }) => isWarmedUp(kind) && series.length > room);
  if (crowded) {
    throw new UserError(
      `${crowded.id} has ${crowded.series.length} series, and this machine has memory for ${room} at once. Narrow --series.`,
    );
  }
}

/** Returns a function that makes participants in `test`, all with the same inputs. */
export function participantsOf(
  test: PlannedTest,
  { options, corpus, orderFiles }: Session,
): (series: SeriesEntry) => Participant {
  const { seed, sequenceLength } = options;
  const readsOrders =
    sequenceLength !== undefined && test.series.some(({ settings }) => settings.takesOrders);
  const inputs = {
    test: test.id,
    kind: test.kind,
    tuning: test.tuning,
    sizeless: test.sizeless,
    seed,
    sequenceLength,
    orderFiles: readsOrders ? orderFiles.of(test.sizes, seed, sequenceLength) : undefined,
    wordLines: firstLines(corpus, test.sizes.at(-1)!),
    distinctWords: firstDistinct(corpus, test.needs.distinctWords ?? 0),
  };
  const mixedWith = (name: string): Assignment['mixed'] => {
    const names = test.seriesNames.filter((other) => other !== name);
    const { mixed, warmupMs } = settingsFor(test, options);
    return mixed && isWarmedUp(test.kind) ? { names, size: test.sizes[0]!, forMs: warmupMs / 2 } : undefined;
  };
  return ({ name, module, loading, settings, stateless, twinOf, program, code }) => ({
    assignment: {
      ...inputs,
      series: name,
      twinOf,
      mixed: mixedWith(twinOf ?? name),
      module,
      loading,
      settings,
      cpuCount: availableParallelism(),
    },
    sizes: test.sizes,
    stateless,
    scaled: test.scaled,
    program,
    command: test.kind === 'command' ? code : undefined,
  });
}
