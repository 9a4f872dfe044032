// Whether anything that a process loaded or read differs on the other side. Files are compared whole, after the build.
import { basename, join } from 'node:path';
import { transformedText, type Loading, type Trace } from '../protocol.js';
import { isInside } from '../system/paths.js';
import type { BySide, Difference, Side } from '../verdict/facts.js';
import { otherThan, type FilePairs } from './file-pairs.js';

/** What one side's process was seen to use, and how it loads its suite. */
export interface Footprint extends Pick<Trace, 'files' | 'reads' | 'started' | 'isNative'> {
  loading: Loading | undefined;
}

/** The footprint of a process that has only loaded a suite, to list its tests. */
export function listedFootprint(files: readonly string[], loading: Loading | undefined): Footprint {
  return { files: [...files], reads: [], isNative: false, loading };
}

/** Removes the side's own folder from generated text, and the source map, which contains that folder too. */
function withoutRoot(text: string | undefined, root: string): string | undefined {
  return text?.replace(/^\/\/# sourceMappingURL=.*/gm, '').replaceAll(JSON.stringify(root).slice(1, -1), '');
}

/** Returns the first thing that `side` used and that differs on the other side. */
export function differenceIn(
  side: Side,
  footprints: BySide<Footprint>,
  pairs: FilePairs,
): Difference | undefined {
  const other = otherThan(side);
  const { files, reads, loading, started, isNative } = footprints[side];
  const isGenerated = (path: string): boolean => loading !== undefined && isInside(path, loading.folder);
  // The sides may share an installed package.
  const shared = new Set(footprints[other].files);
  const counterpartOf = (path: string): string => {
    if (isGenerated(path)) return join(footprints[other].loading?.folder ?? '', basename(path));
    return shared.has(path) ? path : pairs.counterpartOf(path, side);
  };
  const textOf = (file: string, owner: Side): string | undefined =>
    withoutRoot(transformedText(file, pairs.tableOf(footprints[owner].loading)), pairs.projects[owner]);
  // A Vite plug-in's virtual module has no file, but its text is in the table.
  const virtual = Object.keys(pairs.tableOf(loading)?.modules ?? {}).filter(isGenerated);
  const module = [...files, ...virtual].find(
    (file) =>
      !pairs.areAlike(file, counterpartOf(file), 'content') ||
      textOf(file, side) !== textOf(counterpartOf(file), other),
  );
  if (module !== undefined) return { kind: 'loads', file: pairs.inWorkingTree(module, side) };
  const [read] =
    reads.find(([path, kind]) => !isGenerated(path) && !pairs.areAlike(path, counterpartOf(path), kind)) ??
    [];
  if (read !== undefined) return { kind: 'reads', file: pairs.inWorkingTree(read, side) };
  if (started) return { kind: 'starts', what: started };
  return isNative ? { kind: 'native' } : undefined;
}

/** Even identical files may be resolved differently, or run with other settings. */
function differenceInLoading(footprints: BySide<Footprint>, pairs: FilePairs): Difference | undefined {
  for (const side of ['current', 'base'] as const) {
    const others = new Set(footprints[otherThan(side)].files);
    const alone = footprints[side].files.find(
      (file) => !others.has(file) && !others.has(pairs.counterpartOf(file, side)),
    );
    if (alone !== undefined) return { kind: 'loads-alone', side, file: pairs.inWorkingTree(alone, side) };
  }
  const settingsOf = (side: Side): string | undefined => {
    const { loading } = footprints[side];
    const { vitest, isCommonJs } = pairs.tableOf(loading) ?? {};
    return withoutRoot(JSON.stringify([vitest, isCommonJs, loading?.nodeArgs]), pairs.projects[side]);
  };
  return settingsOf('base') === settingsOf('current') ? undefined : { kind: 'settings' };
}

/** Returns undefined only if both sides used the same files, and each of those is the same on both. */
export function differenceBetween(footprints: BySide<Footprint>, pairs: FilePairs): Difference | undefined {
  return (
    differenceIn('current', footprints, pairs) ??
    differenceInLoading(footprints, pairs) ??
    differenceIn('base', footprints, pairs)
  );
}
