// A file of one side beside its twin on the other. Each is read and compared once for the whole gate.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readManifest } from '../project/manifest.js';
import { packageOf } from '../project/workspace.js';
import { readTable, type Loading, type ModuleTable, type ReadKind } from '../protocol.js';
import { isInside } from '../system/paths.js';
import { haveSameContent } from '../system/same-content.js';
import { Script } from './script.js';
import { strippedText } from './stripped-types.js';

export type Side = 'base' | 'current';

/** Two folders that correspond. */
export type Roots = Record<Side, string>;

function otherThan(side: Side): Side {
  return side === 'base' ? 'current' : 'base';
}

/** What decides which file a name means. */
const resolvingKeys = ['type', 'main', 'exports', 'imports'];

/** What holds a file under Yarn's Plug'n'Play, whose virtual folders and archives only its own runtime can open. */
function onDisk(path: string): string {
  const [, top, depth, rest] = /^(.*)[\\/]__virtual__[\\/][^\\/]+[\\/](\d+)(.*)$/.exec(path) ?? [];
  const plain = top === undefined ? path : join(top, '../'.repeat(Number(depth)), rest!);
  return /^.*\.zip(?=[\\/])/.exec(plain)?.[0] ?? plain;
}

function kindOf(path: string): string {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return 'missing';
  }
}

export class FilePairs {
  private readonly known = new Map<string, unknown>();

  /** The first of `roots` are the projects' own. */
  constructor(private readonly roots: readonly Roots[]) {}

  get projects(): Roots {
    return this.roots[0]!;
  }

  /** The other side's version of a path. One that is in neither side is shared, and its own twin. */
  twinOf(path: string, side: Side): string {
    return this.once(['twin', side, path], () => {
      const roots = this.roots.findLast((pair) => isInside(path, pair[side]));
      const twin = roots ? join(roots[otherThan(side)], relative(roots[side], path)) : path;
      return roots && existsSync(twin) ? realpathSync(twin) : twin;
    });
  }

  tableOf(loading: Loading | undefined): ModuleTable | undefined {
    return loading && this.once(['table', loading.table], () => readTable(loading));
  }

  /** `textFile` holds what was made of it, if it was transformed. Undefined if that cannot be read. */
  scriptOf(file: string, textFile: string, side: Side): Script | undefined {
    return this.once(['script', file, textFile], () => {
      const path = onDisk(textFile);
      if (kindOf(path) !== 'file' || path.endsWith('.zip')) return undefined;
      // Node drops a byte order mark.
      return new Script(file, readFileSync(path, 'utf8').replace(/^\ufeff/, ''), this.projects[side]);
    });
  }

  /** The script that Node makes of a TypeScript file, if it can. */
  strippedScriptOf(file: string, side: Side): Script | undefined {
    return this.once(['stripped', file], () => {
      const source = this.scriptOf(file, file, side);
      const text = source && strippedText(file, source.text);
      return text === undefined ? undefined : new Script(file, text, this.projects[side]);
    });
  }

  /** Whether code that looked at both in that way saw the same. */
  areAlike(path: string, twin: string, kind: ReadKind): boolean {
    return this.once(['alike', path, twin, kind], () => {
      const [own, theirs] = [onDisk(path), onDisk(twin)];
      if (own === theirs) return true;
      if (kindOf(own) !== kindOf(theirs)) return false;
      if (kindOf(own) === 'file') return kind === 'presence' || haveSameContent(own, theirs);
      const namesIn = (folder: string): string =>
        readdirSync(folder, { recursive: kind === 'tree' })
          .sort()
          .join('\0');
      return (
        kindOf(own) === 'missing' ||
        kind === 'presence' ||
        kind === 'size' ||
        namesIn(own) === namesIn(theirs)
      );
    });
  }

  /** The manifest above `file`, if it resolves names otherwise than its twin does. */
  changedManifestOf(file: string): string | undefined {
    return this.once(['manifest', dirname(file)], () => {
      const folder = packageOf(dirname(file));
      if (folder === undefined) return undefined;
      const rulesOf = (place: string): string =>
        JSON.stringify(
          Object.entries(readManifest(place) ?? {}).filter(([key]) => resolvingKeys.includes(key)),
        );
      const twin = this.twinOf(folder, 'current');
      return !existsSync(twin) || rulesOf(folder) === rulesOf(twin)
        ? undefined
        : join(folder, 'package.json');
    });
  }

  private once<T>(parts: readonly string[], make: () => T): T {
    const key = parts.join('\0');
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }
}
