// Which of a profile's functions differ between the sides, and what the sources call them.
import type { FilePairs, Side } from '../reach/file-pairs.js';
import { append } from '../reach/outline.js';
import { changedSource } from '../reach/sources.js';
import type { OwnTime } from './own-times.js';

interface Declared {
  label: string;
  column: number;
  isChanged: boolean;
}

/** By line, counting from 1. Empty for a file that is the same on both sides. */
async function functionsOf(file: string, side: Side, pairs: FilePairs): Promise<Map<number, Declared[]>> {
  const byLine = new Map<number, Declared[]>();
  const isSame = pairs.areAlike(file, pairs.twinOf(file, side), 'content');
  const source = isSame ? undefined : await changedSource(file, side, pairs);
  const changed = new Set(source?.changed);
  for (const body of source?.script.outline!.bodies.values() ?? []) {
    const { line, column } = source!.script.originOf(body);
    if (body.maker) append(byLine, line + 1, { label: body.label, column, isChanged: changed.has(body) });
  }
  return byLine;
}

export async function markChanged(owners: readonly OwnTime[], side: Side, pairs: FilePairs): Promise<void> {
  const files = new Map<string, Map<number, Declared[]>>();
  for (const owner of owners) {
    if (owner.place === undefined) continue;
    const { file, line, column } = owner.place;
    if (!files.has(file)) files.set(file, await functionsOf(file, side, pairs));
    const distance = (one: Declared): number => Math.abs(one.column - column);
    const [nearest] =
      files
        .get(file)!
        .get(line)
        ?.toSorted((a, b) => distance(a) - distance(b)) ?? [];
    owner.isChanged = nearest?.isChanged;
    // A minifier may have renamed it.
    if (owner.isMapped && nearest?.label) owner.name = nearest.label;
  }
}
