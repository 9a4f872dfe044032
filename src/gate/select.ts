// Which pairs a gate measures, and in what order. Under `--affected`, a pair is skipped only if nothing that it uses differs.
import { basename } from 'node:path';
import { faultOf } from '../faults.js';
import { onAllCpus, type Session } from '../measure/session.js';
import { changedFiles, ignoring } from '../reach/changed-files.js';
import { ChangedFunctions, type SourceFunction } from '../reach/changed-functions.js';
import { changesNotRun, changesRun } from '../reach/changes-run.js';
import { differenceBetween, listedFootprint } from '../reach/difference.js';
import { FilePairs } from '../reach/file-pairs.js';
import { isMachinery, traceSeries, type SeriesTrace } from '../reach/trace-series.js';
import type { ChangedFunction } from '../results/comparison.js';
import type { Difference, Side } from '../verdict/facts.js';
import type { Sides } from './base/sides.js';
import type { Pair } from './pair.js';

export interface Selection {
  /** The pairs to measure, beginning with those that are likeliest to have changed. */
  readonly pairs: readonly Pair[];
  /** Under `--affected`, the pairs that use no changed file. */
  readonly skipped: readonly Pair[];
  /** Under `--affected`, why each of `pairs` is measured. */
  readonly differences: ReadonlyMap<Pair, Difference>;
  /** Under `--affected`, the changed functions that no benchmark was seen to run. */
  readonly unreached?: ChangedFunction[];
}

/** What the traces of some pairs, all of one suite, have shown. */
interface Finding {
  readonly group: readonly Pair[];
  readonly difference: Difference | undefined;
  readonly traces: readonly SeriesTrace[];
}

/**
 * Node and build tools read these files where a trace cannot see it. A series may depend on them even if its trace
 * lacks them.
 */
const settingsName = /^(package|[jt]sconfig.*)\.json$/;

function bySuite(pairs: readonly Pair[]): Pair[][] {
  const moduleOf = ({ sides }: Pair): string => sides.current.assignment.module;
  return [...new Set(pairs.map(moduleOf))].map((module) => pairs.filter((pair) => moduleOf(pair) === module));
}

class Selector {
  private readonly files: FilePairs;
  private readonly functions: ChangedFunctions;

  /** No trace starts after `deadline`. */
  constructor(
    private readonly sides: Sides,
    private readonly session: Session,
    private readonly deadline: number,
  ) {
    this.files = new FilePairs(sides.roots);
    this.functions = new ChangedFunctions(this.files, 'current');
  }

  async select(pairs: readonly Pair[]): Promise<Selection> {
    const { affected } = this.session.options.gate;
    if (!affected && pairs.length < 2) return { pairs, skipped: [], differences: new Map() };
    const findings = (
      await onAllCpus(bySuite(pairs), this.session, (suite, job) => this.examine(suite, job))
    ).flat();
    const ranks = new Map<Pair, number>();
    for (const { group, difference, traces } of findings) {
      for (const [index, pair] of group.entries()) {
        const run = await this.changesIn(traces[0]?.timedCalls[index], pair);
        ranks.set(pair, run.length > 0 ? 0 : difference ? 1 : 2);
      }
    }
    const ordered = pairs.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!);
    return affected
      ? this.narrowed(ordered, findings)
      : { pairs: ordered, skipped: [], differences: new Map() };
  }

  /** One traced process on each side is usually enough for a whole suite. */
  private async examine(suite: readonly Pair[], job: number): Promise<Finding[]> {
    if (suite[0]!.timing.testKind === 'command')
      return [{ group: suite, difference: { kind: 'starts', what: 'a command' }, traces: [] }];
    const listed = (side: Side): ReturnType<typeof listedFootprint> => {
      const { module, loading } = suite[0]!.sides[side].assignment;
      return listedFootprint(
        this.sides.filesOf(side, module).filter((file) => !isMachinery(file)),
        loading,
      );
    };
    const difference = differenceBetween({ base: listed('base'), current: listed('current') }, this.files);
    if (difference) {
      // Every series loads the file that differs, so none can be skipped. This trace only shows which of them run the
      // changed code.
      const traces = await this.trace(suite, 'current', job, 0).then(
        (trace) => [trace],
        () => [],
      );
      return [{ group: suite, difference, traces }];
    }
    if (!this.session.options.gate.affected) return [{ group: suite, difference, traces: [] }];
    const whole = await this.compare(suite, job);
    if (whole.difference === undefined || suite.length === 1) return [whole];
    const each: Finding[] = [];
    for (const pair of suite) each.push(await this.compare([pair], job));
    return each;
  }

  private async compare(group: readonly Pair[], job: number): Promise<Finding> {
    const { windowMs } = this.session.options.settings;
    try {
      const current = await this.trace(group, 'current', job, windowMs);
      const base = await this.trace(group, 'base', job, windowMs);
      return { group, difference: differenceBetween({ base, current }, this.files), traces: [current, base] };
    } catch (error) {
      return { group, difference: { kind: 'untraced', fault: faultOf(error) }, traces: [] };
    }
  }

  private async trace(group: readonly Pair[], side: Side, job: number, forMs: number): Promise<SeriesTrace> {
    if (this.session.host.now() > this.deadline) throw new Error('the budget had no time for that');
    return traceSeries(
      group.map(({ sides }) => sides[side]),
      this.session,
      job,
      forMs,
    );
  }

  private changesIn(starts: SeriesTrace['ran'] | undefined, { sides }: Pair): Promise<SourceFunction[]> {
    return changesRun(starts ?? {}, sides.current.assignment.loading, this.files, this.functions).catch(
      () => [],
    );
  }

  private async narrowed(pairs: readonly Pair[], findings: readonly Finding[]): Promise<Selection> {
    const { sides, files, session } = this;
    const root = files.projects.current;
    await sides.verify({ base: [], current: findings.flatMap(({ traces }) => traces[0]?.files ?? []) });
    const changed = await changedFiles(files.projects, session.options.out);
    const seen = new Set([
      ...pairs.flatMap((pair) => sides.filesOf('current', pair.sides.current.assignment.module)),
      ...findings.flatMap(({ traces: [current] }) => (current ? contentsSeenBy(current) : [])),
    ]);
    const isIgnored = ignoring(session.options.gate.ignore ?? [], root);
    const unseen = changed.filter(
      (file) => !isIgnored(file) && (!seen.has(file) || settingsName.test(basename(file))),
    );
    const differences = new Map<Pair, Difference>();
    const run: SourceFunction[] = [];
    for (const { group, difference, traces } of findings) {
      const reason = difference ?? (unseen.length > 0 ? { kind: 'unseen', files: unseen } : undefined);
      for (const pair of group) if (reason) differences.set(pair, reason);
      run.push(...(await this.changesIn(traces[0]?.ran, group[0]!)));
    }
    const isFollowed = pairs.every(({ timing }) => timing.testKind !== 'command');
    const unreached = isFollowed ? await changesNotRun(changed, run, root, this.functions) : [];
    return {
      pairs: pairs.filter((pair) => differences.has(pair)),
      skipped: pairs.filter((pair) => !differences.has(pair)),
      differences,
      unreached,
    };
  }
}

function contentsSeenBy({ files, reads }: SeriesTrace): string[] {
  return [...files, ...reads.flatMap(([path, kind]) => (kind === 'content' ? [path] : []))];
}

export function selectPairs(
  pairs: readonly Pair[],
  sides: Sides,
  session: Session,
  deadline = Infinity,
): Promise<Selection> {
  return new Selector(sides, session, deadline).select(pairs);
}
