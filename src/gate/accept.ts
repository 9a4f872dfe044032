// Slowdowns that a team accepts on purpose. An entry of `gate.accept` applies only to the change that adds it.
import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'jsonc-parser';
import { z } from 'zod';
import type { TestEntry } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { covers } from '../config/patterns.js';
import { configSchema, type Acceptance } from '../config/schema.js';
import { counted } from '../report/wording.js';
import type { SeriesName } from '../results/series-name.js';
import { limits } from '../system/limits.js';
import { readText } from '../system/read-text.js';
import type { BaseTree } from './base/base-tree.js';

const anyEntry = configSchema.shape.gate
  .unwrap()
  .shape.accept.unwrap()
  .element.extend({ reason: z.string().trim() });
const accepting = z.object({ gate: z.object({ accept: z.array(anyEntry) }) });

/** Reads the entries from another version of the config, whose other keys need not be valid today. */
export function acceptancesIn(configText: string): Acceptance[] {
  return accepting.safeParse(parse(configText)).data?.gate.accept ?? [];
}

function acceptancesAt(configFile: string): Acceptance[] {
  return existsSync(configFile) ? acceptancesIn(readText(configFile, 'config', limits.configBytes).text) : [];
}

export function addedSince(before: readonly Acceptance[], now: readonly Acceptance[]): Acceptance[] {
  return now.filter((entry) => !before.some((old) => isDeepStrictEqual(old, entry)));
}

function isFor(entry: Acceptance, { test, series }: SeriesName, options: Options): boolean {
  return (
    covers(entry.test, test, options) && (entry.series === undefined || covers(entry.series, series, options))
  );
}

/** Among the entries that one change adds, returns the one that allows the series the largest slowdown. */
export function acceptanceOf(
  entries: readonly Acceptance[],
  name: SeriesName,
  options: Options,
): Acceptance | undefined {
  return entries.filter((entry) => isFor(entry, name, options)).sort((a, b) => b.upTo - a.upTo)[0];
}

/** The entries of `gate.accept` that the base lacks, and a note on whatever is wrong with any entry. */
export function addedAcceptances(
  options: Options,
  base: BaseTree,
  catalog: readonly TestEntry[],
): { accepted: Acceptance[]; notes: string[] } {
  const {
    configFile,
    gate: { accept = [] },
  } = options;
  const isInFile = accept.length > 0 && existsSync(configFile);
  const accepted = addedSince(isInFile ? acceptancesAt(base.locate(configFile)) : [], accept);
  const spent = accept.length - accepted.length;
  const names = catalog.flatMap(({ id, series }) => series.map(({ name }) => ({ test: id, series: name })));
  const notes = accepted
    .filter((entry) => !names.some((name) => isFor(entry, name, options)))
    .map(
      (entry) => `gate.accept names ${[entry.test, entry.series].join(' ').trim()}, which matches no series.`,
    );
  if (spent > 0)
    notes.unshift(
      `The base already has ${counted(spent, 'entry', 'entries')} of gate.accept. Those no longer apply, and can be deleted.`,
    );
  return { accepted, notes };
}
