// Goes through the versions in order, and finds for each series those that can differ from the one before.
// This only decides where to look. Every step and total is then measured between the very versions that it names.
import { join } from 'node:path';
import { onAllCpus } from '../measure/session.js';
import { isProse } from '../reach/changed-files.js';
import { differenceBetween, differenceIn, listedFootprint, type Footprint } from '../reach/difference.js';
import { FilePairs } from '../reach/file-pairs.js';
import { isMachinery, looksAt, traceSeries, type SeriesTrace } from '../reach/trace-series.js';
import type { Inquiry, Track } from './inquiry.js';
import { installInput } from './shared-installs.js';
import { Unbuilt, type Tree } from './trees.js';

/** Tools read these files to transform a suite, where a trace cannot see it. */
const toolSettings = /config[^/]*$|(^|\/)\.(env|babelrc|swcrc)[^/]*$/;

export class Walk {
  /** The trace of each series' latest stretch. It is undefined for a series that cannot be traced. */
  private readonly traces = new Map<Track, { start: number; trace: SeriesTrace | undefined }>();
  /** The versions that a step may be measured from. */
  private readonly kept = new Set<number>();
  private lastOpened: number | undefined;

  constructor(private readonly inquiry: Inquiry) {}

  /** Examines the next version. */
  async advance(): Promise<void> {
    const { journal, trees, tracks } = this.inquiry;
    const { sameAs, unbuilt } = journal.findings;
    const version = sameAs.length;
    const likeness = version === 0 ? 'unknown' : await this.likenessOf(version);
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

  /** Judges a version by the names of its changed files alone, before anything is prepared. */
  private async likenessOf(version: number): Promise<'same' | 'out of reach' | 'unknown'> {
    const { timeline, trees, tracks, session, journal } = this.inquiry;
    const changed = await timeline.changedFiles(version - 1, version);
    if (changed === undefined) return 'unknown';
    const isOnlyProse = changed.every(isProse);
    if (journal.findings.unbuilt.has(version - 1)) return 'unknown';
    // A build may turn any file into code, even an image.
    const { isPlain } = await trees.open(this.lastOpened ?? this.startOf(tracks[0]!));
    if (
      !isPlain ||
      changed.some((file) => !isProse(file) && (installInput.test(file) || toolSettings.test(file)))
    )
      return 'unknown';
    const areClear = await onAllCpus(tracks, session, async (track, job) => {
      const { tree, copied } = await trees.open(this.startOf(track));
      const trace = await this.traceOf(track, job);
      if (!trace || trace.started || trace.isNative)
        return isOnlyProse && (trace !== undefined || track.line.stretches.at(-1)!.fault !== undefined);
      return changed
        .map((name) => join(tree.root, name))
        .every((file) => copied.includes(file) || !looksAt(trace, file));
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

  /** Whether the version differs from the series' latest stretch in anything that the series used there. */
  private async reaches(
    track: Track,
    version: number,
    tree: Tree,
    pairs: Map<number, FilePairs>,
    job: number,
  ): Promise<boolean> {
    const { trees } = this.inquiry;
    // Nothing can tell which files a command reads.
    if (track.test.kind === 'command') return true;
    if (track.line.stretches.length === 0 || 'cause' in (await trees.participantOf(track, version)))
      return true;
    const start = this.startOf(track);
    const earlier = await trees.open(start);
    const listedIn = ({ suites }: Tree): Footprint => {
      const { loading, files } = suites.get(track.series.module)!;
      return listedFootprint(
        files.filter((file) => !isMachinery(file)),
        loading,
      );
    };
    if (!pairs.has(start))
      pairs.set(start, new FilePairs([{ base: tree.tree.root, current: earlier.tree.root }]));
    const files = pairs.get(start)!;
    if (differenceBetween({ base: listedIn(tree), current: listedIn(earlier) }, files)) return true;
    const trace = await this.traceOf(track, job);
    return (
      trace === undefined ||
      differenceIn('current', { base: listedIn(tree), current: trace }, files) !== undefined
    );
  }

  private startOf({ line }: Track): number {
    return line.stretches.at(-1)!.start;
  }

  private async traceOf(track: Track, job: number): Promise<SeriesTrace | undefined> {
    const { trees, session } = this.inquiry;
    const start = this.startOf(track);
    if (this.traces.get(track)?.start !== start) {
      const found = await trees.participantOf(track, start);
      const trace =
        'cause' in found
          ? undefined
          : await traceSeries([found], session, job, session.options.settings.windowMs).catch(
              () => undefined,
            );
      this.traces.set(track, { start, trace });
    }
    return this.traces.get(track)!.trace;
  }
}
