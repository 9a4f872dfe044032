// Pairs each file of one side with its counterpart on the other. Each pair is read and compared once for the whole
// gate.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readTable, type Loading, type ModuleTable, type ReadKind } from '../protocol.js';
import { isInside, unhashed } from '../system/paths.js';
import { haveSameContent } from '../system/same-content.js';
import type { BySide, Side } from '../verdict/facts.js';

/** Two folders that correspond. */
export type Roots = BySide<string>;

export function otherThan(side: Side): Side {
  return side === 'base' ? 'current' : 'base';
}

/**
 * Returns the real file that holds `path` under Yarn's Plug'n'Play, whose virtual folders and archives only its own
 * runtime can open.
 */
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

  /** Returns the other side's version of a path. A path that is in neither side is shared, and is its own counterpart. */
  counterpartOf(path: string, side: Side): string {
    return this.once(['counterpart', side, path], () => {
      const roots = this.roots.findLast((pair) => isInside(path, pair[side]));
      const counterpart = roots ? join(roots[otherThan(side)], relative(roots[side], path)) : path;
      return roots && existsSync(counterpart) ? realpathSync(counterpart) : counterpart;
    });
  }

  /** Does what `counterpartOf` does, and also finds a bundle whose name has another hash. It is used only for hints. */
  otherVersionOf(path: string, side: Side): string {
    const other = this.counterpartOf(path, side);
    if (existsSync(other) || !existsSync(dirname(other))) return other;
    const siblings = readdirSync(dirname(other)).map((name) => join(dirname(other), name));
    return siblings.find((sibling) => unhashed(sibling) === unhashed(other)) ?? other;
  }

  /** The working tree's version of a path of `side`, by which a reader knows the file. */
  inWorkingTree(path: string, side: Side): string {
    return side === 'current' ? path : this.counterpartOf(path, side);
  }

  tableOf(loading: Loading | undefined): ModuleTable | undefined {
    return loading && this.once(['table', loading.table], () => readTable(loading));
  }

  /** Whether code that read both paths in this way would see the same thing. */
  areAlike(path: string, counterpart: string, kind: ReadKind): boolean {
    return this.once(['alike', path, counterpart, kind], () => {
      const [own, theirs] = [onDisk(path), onDisk(counterpart)];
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

  private once<T>(parts: readonly string[], make: () => T): T {
    const key = parts.join('\0');
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }
}
