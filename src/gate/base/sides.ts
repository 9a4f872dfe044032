// Makes sure that the two sides of a gate are what the user takes them for.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Suite } from '../../config/catalog.js';
import type { Options } from '../../config/options.js';
import type { PlannedTest } from '../../config/plan.js';
import { notASuite } from '../../protocol.js';
import type { Roots } from '../../reach/file-pairs.js';
import { describeSuites, type DescribedSuite } from '../../suite/describe-suites.js';
import { builtFile, isHarness } from '../../system/package-info.js';
import { shortPath } from '../../system/paths.js';
import { haveSameContent } from '../../system/same-content.js';
import { UserError } from '../../system/user-error.js';
import { builtInTwin, seriesIn, type BaseSeries } from './base-catalog.js';
import type { BaseTree } from './base-tree.js';
import { judgeBroken, type BrokenSuite } from './broken-suites.js';
import { checkSidesApart, type LoadedFiles } from './crossed-sides.js';
import { benchmarkFiles, importsLibrary, lend, type Loan } from './lend-suites.js';
import { checkBuildIsFresh } from './stale-build.js';

/** A suite of the working tree, and where the base has it or would have it. */
interface Twin {
  suite: Suite;
  module: string;
  /** The series to ask the base for by name. */
  spell: string[];
  loaded: string[];
  /** The suite and what belongs to it, and those of them that the base has otherwise, or not at all. */
  own: string[];
  differing: string[];
  /** Why the base runs the working tree's version, if it does. */
  loan: 'asked' | 'new' | 'changed' | undefined;
}

export class Sides {
  /** Every series that the base has in the suites as it runs them, and in the built-in modules of the plan. */
  readonly series: BaseSeries[] = [];
  /** Those of its own versions of the suites that it was lent instead. */
  readonly replacedSeries: BaseSeries[] = [];
  readonly broken: BrokenSuite[] = [];
  readonly notes: string[] = [];
  private loan: Loan;
  /** By suite, the modules that listing its tests loaded. */
  private readonly listed = { base: new Map<string, string[]>(), current: new Map<string, string[]>() };
  private study: Roots | undefined;
  private readonly verified = { base: new Set<string>(), current: new Set<string>() };

  /** `changed` are the project's files that differed before the base was prepared. */
  constructor(
    private readonly base: BaseTree,
    readonly changed: readonly string[],
    private readonly options: Options,
    private readonly note: (message: string) => void,
  ) {
    this.loan = lend(base, []);
  }

  /** Where the base's processes run. */
  get baseFolder(): string {
    return this.loan.placeOf(this.base.folder);
  }

  /** The folders that correspond: the projects, and this package where the study's tests are gated. */
  get roots(): Roots[] {
    const projects = { base: this.loan.placeOf(this.base.root), current: this.base.workingRoot };
    return this.study ? [projects, this.study] : [projects];
  }

  filesOf(side: keyof LoadedFiles, module: string): string[] {
    return this.listed[side].get(module) ?? [];
  }

  async load(suites: readonly Suite[], plan: readonly PlannedTest[]): Promise<void> {
    const all: Twin[] = [];
    for (const suite of suites) {
      const planned = plan.flatMap(({ series }) => series).filter(({ module }) => module === suite.module);
      if (!suite.isBuiltIn || planned.length > 0)
        all.push(await this.twinOf(suite, this.options.series ? planned.map(({ name }) => name) : []));
    }
    const current = all.flatMap(({ loaded }) => loaded);
    if (current.length === 0)
      this.notes.push(
        'This runtime cannot list the modules that each side loaded, so they were not checked.',
      );
    // Before anything is lent, since a broken file would then be broken on both sides.
    const askedFirst = all.filter(({ suite, loan }) => suite.problem !== undefined || loan === 'changed');
    const originals = await this.describe(askedFirst);
    askedFirst.forEach(({ suite, module }, index) => {
      if (suite.problem === undefined) this.replacedSeries.push(...seriesIn(originals[index]!));
      else this.broken.push(judgeBroken(suite, existsSync(module) ? originals[index] : undefined));
    });
    const twins = all.filter(({ suite }) => suite.tests.length > 0);
    const found = await this.lendAndDescribe(twins);
    twins.forEach((twin, index) => {
      const { module, files } = found[index]!;
      this.listed.base.set(module, files);
      this.listed.current.set(twin.suite.module, twin.loaded);
      if (twin.suite.isBuiltIn)
        this.study = { base: realpathSync(dirname(dirname(module))), current: builtFile('') };
      this.addSeries(twin, found[index]!, plan);
    });
    await this.verify({ base: found.flatMap(({ files }) => files), current });
  }

  /** Throws if a side loaded the other's code, or a stale build. Files that passed before are not looked at again. */
  async verify(files: LoadedFiles): Promise<void> {
    const { base, options, note } = this;
    const unseen = (side: keyof LoadedFiles, paths: readonly string[]): string[] =>
      [...new Set(paths)].filter((file) => !this.verified[side].has(file) && this.verified[side].add(file));
    const loaded = {
      base: unseen('base', files.base.map(this.loan.originOf)),
      current: unseen('current', files.current),
    };
    checkSidesApart(loaded, base, [...options.settings.nodeArgs, process.env.NODE_OPTIONS].join(' '));
    const { root, workingRoot, checkedOutAtMs } = base;
    const context = { preparation: options.gate.prepare, skipped: [options.out], note };
    const otherBuilt = (file: string): boolean =>
      !this.loan.files.includes(file) &&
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
    this.loan.remove();
  }

  private async twinOf(suite: Suite, spell: string[]): Promise<Twin> {
    const { base, options } = this;
    if (suite.isBuiltIn) {
      const module = builtInTwin(suite.module, base);
      const [described] = await describeSuites([suite], options);
      return { suite, module, spell, loaded: described!.files, own: [], differing: [], loan: undefined };
    }
    if (!existsSync(suite.module))
      return { suite, module: '', spell, loaded: [], own: [], differing: [], loan: undefined };
    const [module, loaded] = [base.locate(suite.module), suite.files ?? []];
    const own = benchmarkFiles(suite.module, loaded, base.workingRoot);
    const differing = own.filter((file) => !haveSameContent(file, base.locate(file)));
    const { sameSuite } = options.gate;
    const hasChanged =
      sameSuite === undefined && differing.length > 0 && importsLibrary(loaded, own, base.workingRoot);
    const loan = sameSuite ? 'asked' : !existsSync(module) ? 'new' : hasChanged ? 'changed' : undefined;
    return {
      suite,
      module,
      spell,
      loaded,
      own,
      differing,
      loan: suite.problem === undefined ? loan : undefined,
    };
  }

  private describe(twins: readonly Twin[]): Promise<DescribedSuite[]> {
    const requests = twins.map(({ module, spell, suite }) => ({
      module: this.loan.placeOf(module),
      spell,
      isBuiltIn: suite.isBuiltIn,
    }));
    return describeSuites(requests, this.options, this.baseFolder);
  }

  /** Where a changed suite does not run on the base's code, each side keeps its own changed ones. */
  private async lendAndDescribe(twins: readonly Twin[]): Promise<DescribedSuite[]> {
    const isLent = ({ loan }: Twin, file: string): boolean =>
      loan === 'new' ? !existsSync(this.base.locate(file)) : loan !== undefined;
    const lent = new Set(twins.flatMap((twin) => twin.differing.filter((file) => isLent(twin, file))));
    this.loan = lend(this.base, [...lent]);
    const found = await this.describe(twins);
    const misfit = twins.find(({ loan }, index) => loan === 'changed' && found[index]!.problem !== undefined);
    if (misfit) {
      this.notes.push(
        `The working tree's ${shortPath(misfit.suite.module)} does not run on the base's code.`,
      );
      this.loan.remove();
      for (const twin of twins) if (twin.loan === 'changed') twin.loan = undefined;
      return this.lendAndDescribe(twins);
    }
    const kept = twins.flatMap(({ differing, loaded, suite }) =>
      differing.filter((file) => !lent.has(file) && (file === suite.module || loaded.includes(file))),
    );
    for (const file of new Set(kept))
      this.notes.push(
        `${shortPath(file)} differs between the sides. If its workload changed, pass --same-suite.`,
      );
    if (lent.size > 0) {
      const names = [...lent].slice(0, 5).map(shortPath).join(', ');
      this.notes.push(
        `Both sides ran the working tree's ${names}${lent.size > 5 ? ` and ${lent.size - 5} more files` : ''}.`,
      );
    }
    return found;
  }

  private addSeries({ suite, own, loan }: Twin, found: DescribedSuite, plan: readonly PlannedTest[]): void {
    const name = shortPath(suite.module);
    if (found.problem !== undefined && suite.problem === undefined) {
      const remedy = loan ? 'Leave out --same-suite.' : 'If the working tree mends it, pass --same-suite.';
      const isMended =
        found.tests.length > 0 || (found.isEmpty === true && !found.problem.includes(notASuite));
      if (loan === 'new')
        this.notes.push(`${name} is new, and does not run on the base's code. ${found.problem}`);
      else if (isMended) this.notes.push(`In the base: ${found.problem}`);
      else throw new UserError(`In the base ${this.base.label}: ${found.problem} ${remedy}`);
    }
    const shared = own.map((file) => this.base.locate(file));
    const isBaseCode = (file: string): boolean =>
      !isHarness(file) && !shared.includes(this.loan.originOf(file));
    if (loan && found.files.length > 0 && !found.files.some(isBaseCode))
      this.notes.push(`${name} imports nothing of the base's, so it would only be compared with itself.`);
    else
      this.series.push(
        ...seriesIn(found)
          .filter(({ test }) => !suite.isBuiltIn || plan.some(({ id }) => id === test))
          .map((one) => ({
            ...one,
            isNew:
              loan === 'new' ||
              (loan === 'changed' &&
                !this.replacedSeries.some(({ test, series }) => test === one.test && series === one.series)),
          })),
      );
  }
}
