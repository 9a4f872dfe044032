// Goes through the versions in order, and finds for each series those that can differ from the one before.
// This only decides where to look. Every step and total is then measured between the very versions that it names.
import { join } from 'node:path';
import { onAllCpus } from '../measure/session.js';
import type { Trace } from '../protocol.js';
import { isProse } from '../reach/changed-files.js';
import { FilePairs } from '../reach/file-pairs.js';
import { Reach, type Loaded } from '../reach/reach.js';
import { scriptName } from '../reach/sources.js';
import { isMachinery, looksAt, traceSeries } from '../reach/trace-series.js';
import { isNode } from '../system/runtime.js';
import type { Inquiry, Track } from './inquiry.js';
import { installInput } from './shared-installs.js';
import { Unbuilt, type Tree } from './trees.js';

/** Tools read these unseen, to transform a suite's files. */
const toolSettings = /config[^/]*$|(^|\/)\.(env|babelrc|swcrc)[^/]*$/;

export class Walk {
  /** Of each series' latest stretch. Undefined where it cannot be traced. */
  private readonly traces = new Map<Track, { start: number; trace: Trace | undefined }>();
  /** Those that a step may be measured from. */
  private readonly kept = new Set<number>();
  private lastOpened: number | undefined;

  constructor(private readonly inquiry: Inquiry) {}

  /** Looks at the next version. */
  async advance(): Promise<void> {
    const { journal, trees, tracks } = this.inquiry;
    const { sameAs, unbuilt } = journal.findings;
    const version = sameAs.length;
    const likeness = version === 0 ? 'unknown' : await this.likenessOf(version);
    if (likeness === 'same' && unbuilt.has(version - 1)) unbuilt.set(version, unbuilt.get(version - 1)!);
    if (likeness === 'unknown') {
      await trees.open(version).then(
        (tree) => this.compare(version, tree),
        (error: unknown) => {
          if (!(error instanceof Unbuilt)) throw error;
          unbuilt.set(version, error.message);
        },
      );
    }
    sameAs.push(likeness === 'same' ? sameAs.at(-1)! : version);
    const starts = tracks.flatMap(({ line }) => line.stretches.map(({ start }) => start));
    trees.keepOnly(new Set([...starts, ...this.kept, this.lastOpened ?? version]));
  }

  /** What the names of the changed files say, before anything is prepared. */
  private async likenessOf(version: number): Promise<'same' | 'out of reach' | 'unknown'> {
    const { timeline, trees, tracks, session, journal } = this.inquiry;
    const changed = await timeline.changedFiles(version - 1, version);
    if (changed === undefined) return 'unknown';
    const isOnlyProse = changed.every(isProse);
    if (journal.findings.unbuilt.has(version - 1)) return isOnlyProse ? 'same' : 'unknown';
    const needsTools = changed.some(
      (file) => !isProse(file) && (installInput.test(file) || toolSettings.test(file)),
    );
    if (
      needsTools ||
      (!isOnlyProse && !(await trees.open(this.lastOpened ?? this.startOf(tracks[0]!))).isPlain)
    )
      return 'unknown';
    const areClear = await onAllCpus(tracks, session, async (track, job) => {
      const { tree, lent } = await trees.open(this.startOf(track));
      const trace = await this.traceOf(track, job);
      if (!trace || trace.started || trace.isNative)
        return isOnlyProse && (trace !== undefined || track.line.stretches.at(-1)!.fault !== undefined);
      return changed
        .map((name) => join(tree.root, name))
        .every((file) => lent.includes(file) || !looksAt(trace, file));
    });
    return areClear.includes(false) ? 'unknown' : isOnlyProse ? 'same' : 'out of reach';
  }

  private async compare(version: number, tree: Tree): Promise<void> {
    const { tracks, trees, session } = this.inquiry;
    const pairs = new Map<number, FilePairs>();
    const reached = await onAllCpus(tracks, session, (track, job) =>
      this.reaches(track, version, tree, pairs, job).catch(() => true),
    );
    for (const track of tracks.filter((_, index) => reached[index])) {
      const found = await trees.participantOf(track, version);
      track.line.stretches.push({ start: version, fault: 'cause' in found ? found : undefined });
    }
    if (reached.includes(true) && this.lastOpened !== undefined) this.kept.add(this.lastOpened);
    this.lastOpened = version;
  }

  /** Whether the version differs from the series' latest stretch in anything that the series met there. */
  private async reaches(
    track: Track,
    version: number,
    tree: Tree,
    pairs: Map<number, FilePairs>,
    job: number,
  ): Promise<boolean> {
    const { trees, timeline } = this.inquiry;
    const trace = track.line.stretches.length > 0 ? await this.traceOf(track, job) : undefined;
    if (trace === undefined || 'cause' in (await trees.participantOf(track, version))) return true;
    const start = this.startOf(track);
    const traced = await trees.open(start);
    const loadedIn = ({ suites }: Tree): Loaded => {
      const { module, loading, files } = suites.get(track.series.module)!;
      return { module, loading, listed: files.filter((file) => !isMachinery(file)) };
    };
    if (!pairs.has(start))
      pairs.set(start, new FilePairs([{ base: tree.tree.root, current: traced.tree.root }]));
    const reach = await Reach.of(
      trace,
      { base: loadedIn(tree), current: loadedIn(traced) },
      pairs.get(start)!,
      track.test.kind === 'cold',
    );
    if (reach.reasons.length > 0 || !reach.isBlind) return reach.reasons.length > 0;
    const changed = await timeline.changedFiles(start, version);
    return changed?.some((file) => !scriptName.test(file) && !isProse(file)) ?? true;
  }

  private startOf({ line }: Track): number {
    return line.stretches.at(-1)!.start;
  }

  private async traceOf(track: Track, job: number): Promise<Trace | undefined> {
    const { trees, session } = this.inquiry;
    const start = this.startOf(track);
    if (this.traces.get(track)?.start !== start) {
      const found = await trees.participantOf(track, start);
      const trace =
        'cause' in found || !isNode
          ? undefined
          : await traceSeries([found], session, job).catch(() => undefined);
      this.traces.set(track, { start, trace });
    }
    return this.traces.get(track)!.trace;
  }
}
