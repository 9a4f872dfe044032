// Prepares the suites of a gate's two sides, and checks that each side runs its own, freshly built code.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Suite } from '../../config/catalog.js';
import type { Options } from '../../config/options.js';
import type { PlannedTest } from '../../config/plan.js';
import { notASuite } from '../../protocol.js';
import type { Roots } from '../../reach/file-pairs.js';
import { isOf } from '../../results/series-name.js';
import { describeSuites, problemOf, type DescribedSuite } from '../../suite/describe-suites.js';
import type { ImportGraph } from '../../suite/loading/import-graph.js';
import { importGraphOf, nodeFlagsOf } from '../../suite/loading/suite-loader.js';
import { builtFile, isHarness } from '../../system/package-info.js';
import { shortPath, shownPath } from '../../system/paths.js';
import { haveSameContent } from '../../system/same-content.js';
import { UserError } from '../../system/user-error.js';
import type { SeriesFacts } from '../../verdict/facts.js';
import { builtInModuleOf, seriesIn, type BaseSeries } from './base-catalog.js';
import type { BaseTree } from './base-tree.js';
import { benchmarkFilesOf, candidatesOf } from './benchmark-files.js';
import { brokenSuiteOf, type BrokenSuite } from './broken-suites.js';
import { copySuites, type Overlay } from './copy-suites.js';
import { checkSidesApart, type LoadedFiles } from './crossed-sides.js';
import { checkBuildIsFresh } from './stale-build.js';

/** A suite of the working tree, and where the base has it or would have it. */
interface MatchedSuite {
  suite: Suite;
  module: string;
  /** The series that the base's suite must be asked for by name, because it does not list them. */
  spell: string[];
  loaded: string[];
  /** The suite's benchmark files, and those of them that differ in the base or are missing there. */
  own: string[];
  differing: string[];
  /** Why the base runs the working tree's version, if it does. */
  copyReason: 'asked' | 'new' | 'changed' | undefined;
}

export class Sides {
  /** Every series that the base has in the suites as it runs them, and in the built-in modules of the plan. */
  readonly series: BaseSeries[] = [];
  /** The series in the base's own versions of the suites that the working tree's versions replaced. */
  readonly replacedSeries: BaseSeries[] = [];
  readonly broken: BrokenSuite[] = [];
  /** The suites with a changed file that may belong to the benchmark or to the package. */
  readonly obstructed: SeriesFacts[] = [];
  readonly notes: string[] = [];
  private readonly graph: ImportGraph;
  private overlay: Overlay;
  /** For each suite, the modules that were loaded while its tests were listed. */
  private readonly listed = { base: new Map<string, string[]>(), current: new Map<string, string[]>() };
  private study: Roots | undefined;
  private readonly verified = { base: new Set<string>(), current: new Set<string>() };

  constructor(
    private readonly base: BaseTree,
    private readonly options: Options,
    private readonly note: (message: string) => void,
  ) {
    this.overlay = copySuites(base, []);
    this.graph = importGraphOf(options);
  }

  /** The working directory of the base's processes. */
  get baseFolder(): string {
    return this.overlay.placeOf(this.base.folder);
  }

  /**
   * The pairs of corresponding folders: the two projects, and the two copies of pbds-bench if the study's tests are
   * gated.
   */
  get roots(): Roots[] {
    const projects = { base: this.overlay.placeOf(this.base.root), current: this.base.workingRoot };
    return this.study ? [projects, this.study] : [projects];
  }

  filesOf(side: keyof LoadedFiles, module: string): string[] {
    return this.listed[side].get(module) ?? [];
  }

  async load(suites: readonly Suite[], plan: readonly PlannedTest[]): Promise<void> {
    const all: MatchedSuite[] = [];
    for (const suite of suites) {
      const planned = plan.flatMap(({ series }) => series).filter(({ module }) => module === suite.module);
      if (suite.settings.home === 'project' || planned.length > 0)
        all.push(await this.matchOf(suite, this.options.series ? planned.map(({ name }) => name) : []));
    }
    const current = all.flatMap(({ loaded }) => loaded);
    if (current.length === 0 && all.length > 0)
      this.notes.push(
        'This runtime cannot list the modules that each side loaded, so they were not checked.',
      );
    // The base's own suites must be listed before copying, which would make a broken file broken on both sides.
    const askedFirst = all.filter(
      ({ suite, copyReason }) => suite.fault !== undefined || copyReason === 'changed',
    );
    const originals = await this.describe(askedFirst);
    askedFirst.forEach(({ suite, module }, index) => {
      if (suite.fault === undefined) this.replacedSeries.push(...seriesIn(originals[index]!));
      else this.broken.push(brokenSuiteOf(suite, existsSync(module) ? originals[index] : undefined));
    });
    const matches = all.filter(({ suite }) => suite.tests.length > 0);
    const found = await this.copyAndDescribe(matches);
    matches.forEach((match, index) => {
      const { module, files } = found[index]!;
      this.listed.base.set(module, files);
      this.listed.current.set(match.suite.module, match.loaded);
      if (match.suite.settings.home === 'package')
        this.study = { base: realpathSync(dirname(dirname(module))), current: builtFile('') };
      this.addSeries(match, found[index]!, plan);
    });
    await this.verify({ base: found.flatMap(({ files }) => files), current });
  }

  /**
   * Throws if a side loaded the other's code, or a stale build. Files that have passed this check are not checked
   * again.
   */
  async verify(files: LoadedFiles): Promise<void> {
    const { base, options, note } = this;
    const unseen = (side: keyof LoadedFiles, paths: readonly string[]): string[] =>
      [...new Set(paths)].filter((file) => !this.verified[side].has(file) && this.verified[side].add(file));
    const loaded = {
      base: unseen('base', files.base.map(this.overlay.originOf)),
      current: unseen('current', files.current),
    };
    checkSidesApart(loaded, base, nodeFlagsOf(options));
    const { root, workingRoot, checkedOutAtMs } = base;
    const context = { preparation: options.gate.prepare, skipped: [options.out], note };
    const otherBuilt = (file: string): boolean =>
      !this.overlay.files.includes(file) &&
      (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > checkedOutAtMs!;
    const working = { label: 'the working tree', root: workingRoot, folder: process.cwd(), otherRoot: root };
    const isCheckout = checkedOutAtMs !== undefined;
    await checkBuildIsFresh(
      { ...working, loaded: loaded.current, otherBuilt: isCheckout ? otherBuilt : undefined },
      context,
    );
    if (isCheckout || root === workingRoot) return;
    const label = `the base ${base.label}`;
    await checkBuildIsFresh(
      { label, root, folder: base.folder, otherRoot: workingRoot, loaded: loaded.base },
      context,
    );
  }

  remove(): void {
    this.overlay.remove();
  }

  private async matchOf(suite: Suite, spell: string[]): Promise<MatchedSuite> {
    const { base, options } = this;
    if (suite.settings.home === 'package') {
      const module = builtInModuleOf(suite.module, base);
      const [described] = await describeSuites([suite], options);
      return {
        suite,
        module,
        spell,
        loaded: described!.files,
        own: [],
        differing: [],
        copyReason: undefined,
      };
    }
    if (!existsSync(suite.module))
      return { suite, module: '', spell, loaded: [], own: [], differing: [], copyReason: undefined };
    const module = base.locate(suite.module);
    const loaded = suite.files ?? [];
    const differs = (file: string): boolean => !haveSameContent(file, base.locate(file));
    const { sameSuite } = options.gate;
    // Reading the package's imports takes time, and is not needed if the suite's files are the same on both sides.
    if (sameSuite === undefined && ![suite.module, ...candidatesOf(suite, base.workingRoot)].some(differs))
      return { suite, module, spell, loaded, own: [], differing: [], copyReason: undefined };
    const files = await benchmarkFilesOf(suite, base.workingRoot, this.graph);
    // The unclear files count as the suite's if the user passed `--same-suite`. A new suite gets only those that the
    // base lacks.
    const own = sameSuite || !existsSync(module) ? [...files.own, ...files.unclear] : [...files.own];
    const differing = own.filter(differs);
    const mayCopy = sameSuite === undefined && files.importsLibrary;
    const unclear = mayCopy && existsSync(module) ? files.unclear.find(differs) : undefined;
    if (unclear !== undefined) {
      const timing = { kind: 'obstructed', obstacle: { kind: 'unclear-owner', file: unclear } } as const;
      this.obstructed.push({
        test: shownPath(suite.module),
        series: '(its workload)',
        isWhole: true,
        timing,
      });
    }
    const hasChanged = mayCopy && differing.length > 0;
    const copyReason = sameSuite ? 'asked' : !existsSync(module) ? 'new' : hasChanged ? 'changed' : undefined;
    return {
      suite,
      module,
      spell,
      loaded,
      own,
      differing,
      copyReason: suite.fault === undefined ? copyReason : undefined,
    };
  }

  private describe(matches: readonly MatchedSuite[]): Promise<DescribedSuite[]> {
    const requests = matches.map(({ module, spell, suite }) => ({
      module: this.overlay.placeOf(module),
      spell,
      settings: suite.settings,
    }));
    return describeSuites(requests, this.options, this.baseFolder);
  }

  /** If a changed suite does not run on the base's code, each side keeps its own version of the changed suites. */
  private async copyAndDescribe(matches: readonly MatchedSuite[]): Promise<DescribedSuite[]> {
    const isCopied = ({ copyReason }: MatchedSuite, file: string): boolean =>
      copyReason === 'new' ? !existsSync(this.base.locate(file)) : copyReason !== undefined;
    const copied = new Set(
      matches.flatMap((match) => match.differing.filter((file) => isCopied(match, file))),
    );
    this.overlay = copySuites(this.base, [...copied]);
    const found = await this.describe(matches);
    const misfit = matches.find(
      ({ copyReason }, index) => copyReason === 'changed' && found[index]!.fault !== undefined,
    );
    if (misfit) {
      this.notes.push(
        `The working tree's ${shortPath(misfit.suite.module)} does not run on the base's code.`,
      );
      this.overlay.remove();
      for (const match of matches) if (match.copyReason === 'changed') match.copyReason = undefined;
      return this.copyAndDescribe(matches);
    }
    const kept = matches.flatMap(({ differing, loaded, suite }) =>
      differing.filter((file) => !copied.has(file) && (file === suite.module || loaded.includes(file))),
    );
    for (const file of new Set(kept))
      this.notes.push(
        `${shortPath(file)} differs between the sides. If its workload changed, pass --same-suite.`,
      );
    if (copied.size > 0) {
      const names = [...copied].slice(0, 5).map(shortPath).join(', ');
      this.notes.push(
        `Both sides ran the working tree's ${names}${copied.size > 5 ? ` and ${copied.size - 5} more files` : ''}.`,
      );
    }
    return found;
  }

  private addSeries(
    { suite, own, copyReason }: MatchedSuite,
    found: DescribedSuite,
    plan: readonly PlannedTest[],
  ): void {
    const name = shortPath(suite.module);
    if (found.fault !== undefined && suite.fault === undefined) {
      const remedy = copyReason
        ? 'Leave out --same-suite.'
        : 'If the working tree fixes it, pass --same-suite.';
      const isMended =
        found.tests.length > 0 || (found.isEmpty === true && found.fault.code !== notASuite.code);
      if (copyReason === 'new')
        this.notes.push(`${name} is new, and does not run on the base's code. ${problemOf(found)}`);
      else if (isMended) this.notes.push(`In the base: ${problemOf(found)}`);
      else throw new UserError(`In the base ${this.base.label}: ${problemOf(found)} ${remedy}`);
    }
    const shared = own.map((file) => this.base.locate(file));
    const isBaseCode = (file: string): boolean =>
      !isHarness(file) && !shared.includes(this.overlay.originOf(file));
    if (copyReason && found.files.length > 0 && !found.files.some(isBaseCode))
      this.notes.push(`${name} imports nothing of the base's, so it would only be compared with itself.`);
    else
      this.series.push(
        ...seriesIn(found)
          .filter(({ test }) => suite.settings.home === 'project' || plan.some(({ id }) => id === test))
          .map((one) => ({
            ...one,
            isNew: copyReason === 'new' || (copyReason === 'changed' && !this.replacedSeries.some(isOf(one))),
          })),
      );
  }
}
