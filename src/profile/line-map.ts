// Maps the lines of one version of a file to those of the next.
import { existsSync, readFileSync } from 'node:fs';
import { diffArrays, type ChangeObject } from 'diff';

/** A diff of two large files that have little in common would take minutes. */
const mostEdits = 2000;

/** It is empty for a file that is missing. */
export function textOf(file: string): string {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

function diffOf(before: string, after: string): ChangeObject<string[]>[] {
  const linesOf = (text: string): string[] => (text ? text.split(/\r?\n/).map((line) => line.trim()) : []);
  return diffArrays(linesOf(before), linesOf(after), { maxEditLength: mostEdits }) ?? [];
}

/**
 * Returns a function from a line of the text `before` to its line in `after`. Lines count from 1. A rewritten line maps
 * to the same position in its replacement. If the diff is too large, no line moves.
 */
export function lineMap(before: string, after: string): (line: number) => number {
  const places: number[] = [];
  let next = 1;
  for (const { count, added, removed } of diffOf(before, after)) {
    for (let offset = 0; offset < count && !added; offset++) places.push(next + offset);
    if (!removed) next += count;
  }
  return (line) => places[line - 1] ?? line;
}

/** The first line of the file `after`, from `line` on, that is new or follows a removal. */
export function firstChangedLine(before: string, after: string, line: number): number | undefined {
  let next = 1;
  for (const { count, added, removed } of diffOf(textOf(before), textOf(after))) {
    if (added ? next + count > line : removed && next >= line) return Math.max(next, line);
    if (!removed) next += count;
  }
  return undefined;
}
