// Makes sure that the two sides of a gate are what the user takes them for.
import { existsSync, statSync } from 'node:fs';
import type { Suite } from '../../config/catalog.js';
import type { Options } from '../../config/options.js';
import type { PlannedTest } from '../../config/plan.js';
import { describeSuite } from '../../suite/describe-suite.js';
import { isHarness } from '../../system/package-info.js';
import { shortPath } from '../../system/paths.js';
import { haveSameContent } from '../../system/same-content.js';
import { messageOf, UserError } from '../../system/user-error.js';
import { builtInTwin, seriesIn, type BaseSeries } from './base-catalog.js';
import type { BaseTree } from './base-tree.js';
import { checkSidesApart, type LoadedFiles } from './crossed-sides.js';
import { benchmarkFiles, lend, type Loan } from './lend-suites.js';
import { checkBuildIsFresh } from './stale-build.js';

/** A suite of the working tree, and where the base has it or would have it. */
interface Twin {
  suite: Suite;
  module: string;
  /** The series to ask the base for by name. */
  spell: string[];
  loaded: string[];
  isLent: boolean;
}

export class Sides {
  /** Every series that the base has in its versions of the suites, and of the built-in modules in the plan. */
  readonly series: BaseSeries[] = [];
  readonly notes: string[] = [];
  private loan: Loan;
  private readonly verified = { base: new Set<string>(), current: new Set<string>() };

  constructor(
    private readonly base: BaseTree,
    private readonly options: Options,
    private readonly note: (message: string) => void,
  ) {
    this.loan = lend(base, []);
  }

  /** Where the base's processes run. */
  get baseFolder(): string {
    return this.loan.placeOf(this.base.folder);
  }

  async load(suites: readonly Suite[], plan: readonly PlannedTest[]): Promise<void> {
    const twins: Twin[] = [];
    for (const suite of suites) {
      const planned = plan.flatMap(({ series }) => series).filter(({ module }) => module === suite.module);
      if (suite.isBuiltIn && planned.length === 0) continue;
      const module = suite.isBuiltIn ? builtInTwin(suite.module, this.base) : this.base.locate(suite.module);
      twins.push({
        suite,
        module,
        spell: this.options.series ? planned.map(({ name }) => name) : [],
        loaded: suite.files ?? (await describeSuite(suite.module, this.options, { isBuiltIn: true })).files,
        isLent: !suite.isBuiltIn && (this.options.gate.sameSuite === true || !existsSync(module)),
      });
    }
    const current = twins.flatMap(({ loaded }) => loaded);
    if (current.length === 0)
      this.notes.push(
        'This runtime cannot list the modules that each side loaded, so they were not checked.',
      );
    const shared = this.lendFiles(twins);
    const base: string[] = [];
    for (const twin of twins) base.push(...(await this.describe(twin, plan, shared)));
    await this.verify({ base, current });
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

  /** Returns the base's paths of the benchmark files that are now the same on both sides. */
  private lendFiles(twins: readonly Twin[]): Set<string> {
    const { base } = this;
    const [shared, lent] = [new Set<string>(), new Set<string>()];
    for (const { suite, loaded, isLent } of twins) {
      if (suite.isBuiltIn) continue;
      for (const file of benchmarkFiles(suite.module, loaded, base.workingRoot)) {
        const twin = base.locate(file);
        if (isLent) shared.add(twin);
        if (haveSameContent(file, twin)) continue;
        if (isLent && (this.options.gate.sameSuite === true || !existsSync(twin))) lent.add(file);
        else if (file === suite.module || loaded.includes(file))
          this.notes.push(
            `${shortPath(file)} differs between the sides. If its workload changed, pass --same-suite.`,
          );
      }
    }
    this.loan = lend(base, [...lent]);
    if (lent.size > 0) {
      const names = [...lent].slice(0, 5).map(shortPath).join(', ');
      this.notes.push(
        `Both sides ran the working tree's ${names}${lent.size > 5 ? ` and ${lent.size - 5} more files` : ''}.`,
      );
    }
    return shared;
  }

  /** Adds the series that the base has in one suite, and returns the files that loading it took. */
  private async describe(
    twin: Twin,
    plan: readonly PlannedTest[],
    shared: ReadonlySet<string>,
  ): Promise<string[]> {
    const { suite, module, spell, isLent } = twin;
    const isNew = isLent && this.options.gate.sameSuite !== true;
    const name = shortPath(suite.module);
    const found = await describeSuite(this.loan.placeOf(module), this.options, {
      cwd: this.baseFolder,
      isBuiltIn: suite.isBuiltIn,
      spell,
    }).catch((error: unknown) => {
      if (isNew)
        return void this.notes.push(
          `${name} is new, and does not run on the base's code. ${messageOf(error)}`,
        );
      const remedy = isLent ? 'Leave out --same-suite.' : 'If the working tree mends it, pass --same-suite.';
      throw new UserError(`In the base ${this.base.label}: ${messageOf(error)} ${remedy}`);
    });
    if (found === undefined) return [];
    const isBaseCode = (file: string): boolean => !isHarness(file) && !shared.has(this.loan.originOf(file));
    if (isLent && found.files.length > 0 && !found.files.some(isBaseCode)) {
      this.notes.push(`${name} imports nothing of the base's, so it would only be compared with itself.`);
    } else {
      this.series.push(
        ...seriesIn(found).filter(({ test }) => !suite.isBuiltIn || plan.some(({ id }) => id === test)),
      );
    }
    return found.files;
  }
}
