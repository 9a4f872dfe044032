// The versions on disk, each with the working tree's benchmark files.
import { existsSync } from 'node:fs';
import type { Suite } from '../config/catalog.js';
import type { PlannedTest } from '../config/plan.js';
import type { Fault } from '../faults.js';
import { builtInModuleOf } from '../gate/base/base-catalog.js';
import type { BaseTree } from '../gate/base/base-tree.js';
import type { BenchmarkFiles } from '../gate/base/benchmark-files.js';
import { copySuites } from '../gate/base/copy-suites.js';
import { checkSidesApart } from '../gate/base/crossed-sides.js';
import type { Participant } from '../measure/participant.js';
import { participantsOf, type Session } from '../measure/session.js';
import { describeSuites, type DescribedSuite } from '../suite/describe-suites.js';
import { nodeFlagsOf } from '../suite/loading/suite-loader.js';
import { isHarness } from '../system/package-info.js';
import { diskProblemIn, messageOf, UserError } from '../system/user-error.js';
import type { Prepared, Timeline } from './timeline.js';

/** One series of the plan. */
export interface Subject {
  test: PlannedTest;
  series: PlannedTest['series'][number];
}

/** A suite that has series in the plan. A built-in one has no benchmark files. */
export interface PlannedSuite extends Suite {
  benchmarkFiles: BenchmarkFiles | undefined;
}

export interface Tree extends Prepared {
  /** The files that this version was given from the working tree, as paths in this version. */
  copied: string[];
  /** The version's suites, each under the path of its module in the working tree. */
  suites: Map<string, DescribedSuite>;
}

/** A version that could not be checked out, installed or built. */
export class Unbuilt extends UserError {}

export class Trees {
  private readonly opened = new Map<number, Promise<Tree>>();
  private readonly onDisk = new Map<number, BaseTree>();

  constructor(
    private readonly timeline: Timeline,
    private readonly suites: readonly PlannedSuite[],
    private readonly subjects: readonly Subject[],
    private readonly session: Session,
  ) {}

  /** Returns the version's tree, which is prepared on the first call. Rejects with `Unbuilt`. */
  open(version: number): Promise<Tree> {
    if (!this.opened.has(version)) this.opened.set(version, this.load(version));
    return this.opened.get(version)!;
  }

  /** Returns a new participant for the series in this version, or the fault that prevents one. */
  async participantOf({ test, series }: Subject, version: number): Promise<Participant | Fault> {
    const { tree, suites } = await this.open(version);
    if (test.kind === 'command') return { ...participantsOf(test, this.session)(series), cwd: tree.folder };
    const suite = suites.get(series.module)!;
    const { module, loading, tests } = suite;
    if (!tests.some((one) => one.id === test.id && one.series.includes(series.name))) {
      const { kind = 'broken', cause = 'its suite does not have it' } = suite.fault ?? {};
      return { kind, cause: cause.replaceAll(`${tree.root}/`, '') };
    }
    return { ...participantsOf(test, this.session)({ ...series, module, loading }), cwd: tree.folder };
  }

  /** Deletes all other versions from the disk. */
  keepOnly(versions: ReadonlySet<number>): void {
    for (const [version, tree] of this.onDisk) {
      if (versions.has(version)) continue;
      tree.remove();
      this.onDisk.delete(version);
      this.opened.delete(version);
    }
  }

  /**
   * A suite that contains the code that it measures is not copied, and neither is a file that may belong to the
   * package.
   */
  private filesToCopy({ module, benchmarkFiles }: PlannedSuite, tree: BaseTree): readonly string[] {
    if (benchmarkFiles === undefined) return [];
    const { own, unclear, importsLibrary } = benchmarkFiles;
    const { sameSuite } = this.session.options.gate;
    const lacks = (file: string): boolean => !existsSync(tree.locate(file));
    if (sameSuite || this.timeline.lacksSuites)
      return [...own, ...(sameSuite ? unclear : unclear.filter(lacks))];
    if (lacks(module)) return [...own, ...unclear.filter(lacks)];
    return (sameSuite ?? importsLibrary) ? own : [];
  }

  private async load(version: number): Promise<Tree> {
    const { options } = this.session;
    const refuse = (error: unknown): never => {
      throw diskProblemIn(messageOf(error)) ? error : new Unbuilt(messageOf(error));
    };
    const prepared = await this.timeline.prepare(version).catch(refuse);
    const { tree } = prepared;
    this.onDisk.set(version, tree);
    const copied = copySuites(tree, [
      ...new Set(this.suites.flatMap((suite) => this.filesToCopy(suite, tree))),
    ]).files;
    const moduleOf = ({ module, benchmarkFiles }: PlannedSuite): string =>
      benchmarkFiles ? tree.locate(module) : builtInModuleOf(module, tree);
    const requests = await Promise.resolve()
      .then(() =>
        this.suites.map((suite) => ({
          module: moduleOf(suite),
          settings: suite.settings,
          spell: options.series
            ? this.subjects.flatMap(({ series }) => (series.module === suite.module ? [series.name] : []))
            : [],
        })),
      )
      .catch(refuse);
    const described = await describeSuites(requests, options, tree.folder);
    checkSidesApart(
      { base: described.flatMap(({ files }) => files), current: [] },
      tree,
      nodeFlagsOf(options),
    );
    for (const suite of described) {
      if (suite.files.length > 0 && suite.files.every((file) => isHarness(file) || copied.includes(file)))
        Object.assign(suite, {
          tests: [],
          fault: {
            kind: 'broken',
            cause: "its suite is the working tree's, and loads nothing of this version's",
          },
        });
    }
    return {
      ...prepared,
      copied,
      suites: new Map(this.suites.map(({ module }, index) => [module, described[index]!])),
    };
  }
}
