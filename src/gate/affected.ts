// Chooses the pairs that a difference between the sides can reach. In doubt, a pair is measured.
import pLimit from 'p-limit';
import type { Participant } from '../measure/runner.js';
import type { Progress, Session } from '../measure/session.js';
import type { Worker } from '../measure/worker-process.js';
import type { Trace } from '../protocol.js';
import { ChangedFiles } from '../reach/changed-files.js';
import { FilePairs, type Side } from '../reach/file-pairs.js';
import { reachOf, type Loaded, type Reach } from '../reach/reach.js';
import type { ChangedFunction } from '../results/comparison.js';
import { isWorkerCode } from '../system/package-info.js';
import { shownPath } from '../system/paths.js';
import { isNode } from '../system/runtime.js';
import { messageOf } from '../system/user-error.js';
import type { Sides } from './base/sides.js';
import type { Pair } from './pair.js';

/** Enough to see what the usual call runs and reads, over all sizes. */
const glanceMs = 20;

/** Our own worker, and Yarn's loader, whose text depends on where the project is. */
function isMachinery(file: string): boolean {
  return isWorkerCode(file) || /[\\/]\.pnp\.[.\w]+$/.test(file);
}

/** One process of one side, which can be traced for longer. */
class TracedProcess {
  private readonly worker: Worker;
  private isLoaded = false;

  constructor(
    private readonly participant: Participant,
    private readonly session: Session,
    job: number,
  ) {
    this.worker = session.host.launch(participant, job);
  }

  /** A `whole` trace lasts as long as a measuring process does, and so meets what that would. */
  async trace(length: 'glance' | 'whole'): Promise<Trace> {
    const { worker, participant } = this;
    const { assignment, sizes, stateless } = participant;
    const { warmupMs, windowMs } = this.session.options.settings;
    if (!this.isLoaded) {
      await worker.call('startTracing', null);
      await worker.call('load', assignment);
      this.isLoaded = true;
    }
    const wholeMs = stateless ? glanceMs : warmupMs + windowMs * sizes.length;
    const trace = await worker.call('trace', {
      sizes,
      forMs: (length === 'whole' ? wholeMs : glanceMs) / sizes.length,
    });
    return {
      ...trace,
      files: trace.files.filter((file) => !isMachinery(file)),
      scripts: trace.scripts.filter(({ file }) => !isMachinery(file)),
      reads: trace.reads.filter(([path]) => !isMachinery(path)),
    };
  }

  async stop(): Promise<void> {
    await this.worker.call('close', null).catch(() => undefined);
    await this.worker.stop();
  }
}

class Chooser {
  readonly reached: Reach['functions'] = [];
  readonly loaded = { base: new Set<string>(), current: new Set<string>() };

  constructor(
    private readonly sides: Sides,
    private readonly session: Session,
    private readonly files: FilePairs,
    private readonly changed: ChangedFiles,
  ) {}

  /**
   * Completes "it …". Undefined if the pair is unaffected. Both sides do the same until one meets a difference, so
   * the base is traced only where it could meet one that the working tree does not.
   */
  async reasonToMeasure(pair: Pair, job: number): Promise<string | undefined> {
    if (!isNode) return 'cannot be traced, since that needs Node';
    const open = (side: Side): TracedProcess => new TracedProcess(pair[side].participant, this.session, job);
    const processes = [open('current')];
    try {
      let trace = await processes[0]!.trace('glance');
      let guess = this.guessBase(pair, trace);
      let reach = this.reachOf(pair, 'current', trace, guess.files);
      if (reach.isNear && reach.reasons.length === 0) {
        trace = await processes[0]!.trace('whole');
        guess = this.guessBase(pair, trace);
        reach = this.reachOf(pair, 'current', trace, guess.files);
      }
      const blind = this.blindSpotOf(trace) ?? this.otherSettingsOf(pair);
      const needsBase = !guess.isSure || (reach.lacksCode && reach.reasons.length === 0);
      if (needsBase && blind === undefined) {
        processes.push(open('base'));
        const baseTrace = await processes[1]!.trace(reach.isNear ? 'whole' : 'glance');
        reach = this.reachOf(pair, 'current', trace, baseTrace.files);
        reach.reasons.push(...this.reachOf(pair, 'base', baseTrace, trace.files).reasons);
      }
      this.reached.push(...reach.functions);
      return needsBase ? (blind ?? reach.reasons[0]) : (reach.reasons[0] ?? blind);
    } catch (error) {
      return `could not be traced: ${messageOf(error)}`;
    } finally {
      await Promise.all(processes.map((traced) => traced.stop()));
    }
  }

  /** What the base's process would load, going by what its whole suite did when it was listed. */
  private guessBase({ base, current }: Pair, trace: Trace): { files: string[]; isSure: boolean } {
    const listed = (side: Side, { participant }: Pair[Side]): string[] =>
      this.sides.filesOf(side, participant.assignment.module).filter((file) => !isMachinery(file));
    const [ours, theirs] = [new Set(listed('current', current)), listed('base', base)];
    const hasTwin = (file: string): boolean => ours.has(file) || ours.has(this.files.twinOf(file, 'base'));
    return {
      files: theirs,
      isSure: !trace.hasMissedModule && trace.files.every((file) => ours.has(file)) && theirs.every(hasTwin),
    };
  }

  private reachOf(pair: Pair, side: Side, trace: Trace, otherFiles: readonly string[]): Reach {
    const loadedBy = (one: Side, files: readonly string[]): Loaded => {
      const { module, loading } = pair[one].participant.assignment;
      return { module, loading, files: new Set(files) };
    };
    for (const file of trace.files) this.loaded[side].add(file);
    const other = loadedBy(side === 'base' ? 'current' : 'base', otherFiles);
    return reachOf(trace, side, loadedBy(side, trace.files), other, this.files);
  }

  private blindSpotOf({ started, isNative }: Trace): string | undefined {
    if (started) return `starts ${started}, whose code cannot be followed`;
    const { data } = this.changed;
    return isNative && data !== undefined
      ? `can read files unseen, and ${shownPath(data)} differs`
      : undefined;
  }

  private otherSettingsOf(pair: Pair): string | undefined {
    const [base, current] = (['base', 'current'] as const).map((side) => {
      const { loading } = pair[side].participant.assignment;
      const { vitest, isCommonJs } = this.files.tableOf(loading) ?? {};
      return this.files.withoutRoot([vitest, isCommonJs, loading?.nodeArgs], side);
    });
    return base === current ? undefined : "is loaded under other settings, such as vitest's define or env";
  }
}

/** Sets `chosenFor` on each pair that has to be measured. Returns the changed functions that none reaches. */
export async function chooseAffected(
  pairs: readonly Pair[],
  sides: Sides,
  session: Session,
  progress: Progress,
): Promise<ChangedFunction[]> {
  const files = new FilePairs(sides.roots);
  const changed = await ChangedFiles.find(sides.roots[0]!, files, session.options.out);
  const chooser = new Chooser(sides, session, files, changed);
  const idle = Array.from({ length: session.jobs.count }, (_, job) => job);
  let done = 0;
  const choose = async (pair: Pair): Promise<void> => {
    const job = idle.pop()!;
    pair.chosenFor = await chooser.reasonToMeasure(pair, job);
    idle.push(job);
    progress.update(Math.min(++done / pairs.length, 0.999), 'learning what the change reaches');
  };
  await pLimit(idle.length).map(pairs, choose);
  progress.restart?.();
  await sides.verify({ base: [...chooser.loaded.base], current: [...chooser.loaded.current] });
  return changed.functionsBeyond(chooser.reached);
}
