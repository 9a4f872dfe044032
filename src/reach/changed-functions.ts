// Which functions of the sources differ between the sides. This only orders a gate's work and explains its results, and never affects a verdict.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { transform, type Loader } from 'esbuild';
import { scriptName } from '../suite/find-suites.js';
import { originIn, sourceMapOf, type Origin } from '../system/source-maps.js';
import type { Side } from '../verdict/facts.js';
import type { FilePairs } from './file-pairs.js';
import { functionsIn, type ScriptFunction } from './functions.js';

/** A function at its place in the sources. */
export interface SourceFunction extends Origin {
  label: string;
  isChanged: boolean;
  /** It is changed, but so is the function around it, which is reported in its place. */
  isInsideChanged: boolean;
}

/** Returns no functions for a file that is missing, is not a script, or cannot be parsed. */
async function readFunctions(file: string): Promise<ScriptFunction[]> {
  try {
    const text = scriptName.test(file) ? readFileSync(file, 'utf8') : '';
    const loader = extname(file).replace(/^\.[cm]?/, '') as Loader;
    if (loader === 'js' || text === '') return functionsIn(text);
    // Nothing runs this text, so the project's own settings do not matter.
    const { code } = await transform(text, {
      loader,
      target: 'es2022',
      sourcemap: 'inline',
      sourcesContent: false,
    });
    const map = sourceMapOf(file, code)!;
    return functionsIn(code).map((one) => ({ ...one, ...originIn(map, one.line, one.column) }));
  } catch {
    return [];
  }
}

export class ChangedFunctions {
  private readonly known = new Map<string, Promise<SourceFunction[]>>();

  constructor(
    private readonly pairs: FilePairs,
    private readonly side: Side,
  ) {}

  /** All of the file's functions. It is empty for a file that is the same on both sides. */
  inFile(file: string): Promise<SourceFunction[]> {
    if (!this.known.has(file)) this.known.set(file, this.compare(file));
    return this.known.get(file)!;
  }

  /** The function that starts nearest to that place on its line. */
  async at({ file, line, column }: Origin): Promise<SourceFunction | undefined> {
    const distance = (one: SourceFunction): number => Math.abs(one.column - column);
    return (await this.inFile(file))
      .filter((one) => one.line === line)
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  private async compare(file: string): Promise<SourceFunction[]> {
    const other = this.pairs.otherVersionOf(file, this.side);
    if (this.pairs.areAlike(file, other, 'content')) return [];
    const before = new Map((await readFunctions(other)).map(({ key, spelling }) => [key, spelling]));
    const differs = (one: ScriptFunction | undefined): boolean =>
      one !== undefined && before.get(one.key) !== one.spelling;
    return (await readFunctions(file)).map((one) => ({
      file,
      line: one.line,
      column: one.column,
      label: one.label,
      isChanged: differs(one),
      isInsideChanged: differs(one) && differs(one.parent),
    }));
  }
}
