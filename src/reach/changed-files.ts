// What differs between the two projects, whether or not any benchmark loads it.
import { existsSync, readFileSync } from 'node:fs';
import { extname, relative } from 'node:path';
import { transform, type Loader } from 'esbuild';
import { projectFiles } from '../project/project-files.js';
import type { ChangedFunction } from '../results/comparison.js';
import { isInside, isInstalled, shownPath } from '../system/paths.js';
import type { FilePairs, Roots } from './file-pairs.js';
import type { Reach } from './reach.js';
import { Script } from './script.js';

const scriptName = /\.[cm]?[jt]sx?$/;
const proseName = /\.(md|mdx|rst|adoc)$/i;
/** Nobody expects a benchmark to reach these. */
const toolingName = /(^|[\\/._-])(_*tests?_*|spec|config)[\\/._-]|\.d\.[cm]?ts$/;

export class ChangedFiles {
  private constructor(
    private readonly all: ReadonlySet<string>,
    private readonly changed: readonly string[],
    private readonly roots: Roots,
    private readonly pairs: FilePairs,
  ) {}

  /** `skipped` is the results folder. */
  static async find(roots: Roots, pairs: FilePairs, skipped: string): Promise<ChangedFiles> {
    const isBases = (file: string): boolean =>
      isInside(file, roots.base) && !isInside(roots.current, roots.base);
    const all = (await projectFiles(roots.current)).filter(
      (file) => !isInside(file, skipped) && !isBases(file) && !isInstalled(relative(roots.current, file)),
    );
    const changed = all.filter((file) => !pairs.areAlike(file, pairs.twinOf(file, 'current'), 'content'));
    return new ChangedFiles(new Set(all), changed, roots, pairs);
  }

  /** A changed file that native code may read unseen. */
  get data(): string | undefined {
    return this.changed.find((file) => !scriptName.test(file) && !proseName.test(file));
  }

  /** The changed functions that are not among `reached`. In a build with no source map, only the name can tell. */
  async functionsBeyond(reached: Reach['functions']): Promise<ChangedFunction[]> {
    const unreached: ChangedFunction[] = [];
    for (const file of this.changed) {
      if (!scriptName.test(file) || toolingName.test(relative(this.roots.current, file))) continue;
      const script = await this.scriptOf(file, this.roots.current);
      const differences = script?.differencesFrom(
        await this.scriptOf(this.pairs.twinOf(file, 'current'), this.roots.base),
      );
      for (const unit of differences?.keys() ?? []) {
        // What is inside a new function goes without saying.
        if (
          unit.kind !== 'function' ||
          (unit.parent!.kind === 'function' && differences!.get(unit.parent!) === 'alone')
        )
          continue;
        const { line } = script!.placeOf(unit);
        const isReached = reached.some((other) =>
          other.file === file
            ? other.name === unit.label || other.line === line
            : other.name === unit.label && !this.all.has(other.file),
        );
        if (!isReached) unreached.push({ name: unit.label || '(anonymous)', file: shownPath(file), line });
      }
    }
    return unreached;
  }

  private async scriptOf(file: string, root: string): Promise<Script | undefined> {
    if (!existsSync(file)) return undefined;
    const text = readFileSync(file, 'utf8');
    const loader = extname(file).replace(/^\.[cm]?/, '') as Loader;
    if (loader === 'js') return new Script(file, text, root);
    // Nothing runs this text, so the project's own settings do not matter. A file that does not compile has no functions to list.
    return transform(text, {
      loader,
      target: 'es2022',
      sourcemap: 'inline',
      sourcefile: '',
      sourcesContent: false,
    }).then(
      ({ code }) => new Script(file, code, root),
      () => undefined,
    );
  }
}
