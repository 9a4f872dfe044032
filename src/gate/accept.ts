// Slowdowns that a team takes on purpose. An entry counts only in the change that adds it.
import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'jsonc-parser';
import { z } from 'zod';
import { covers } from '../config/patterns.js';
import { configSchema, type Acceptance } from '../config/schema.js';
import type { SeriesName } from '../results/comparison.js';
import { limits } from '../system/limits.js';
import { readText } from '../system/read-text.js';

const accepting = z.object({ gate: z.object({ accept: configSchema.shape.gate.unwrap().shape.accept }) });

/** Those of another version of the config, whose other keys need not be valid today. */
export function acceptancesIn(configText: string): Acceptance[] {
  return accepting.safeParse(parse(configText)).data?.gate.accept ?? [];
}

export function acceptancesAt(configFile: string): Acceptance[] {
  return existsSync(configFile) ? acceptancesIn(readText(configFile, 'config', limits.configBytes).text) : [];
}

export function addedSince(before: readonly Acceptance[], now: readonly Acceptance[]): Acceptance[] {
  return now.filter((entry) => !before.some((old) => isDeepStrictEqual(old, entry)));
}

export function isFor(entry: Acceptance, { test, series }: SeriesName): boolean {
  return covers(entry.test, test) && (entry.series === undefined || covers(entry.series, series));
}

/** Of the entries that one change adds, the one that allows the series most. */
export function acceptanceOf(entries: readonly Acceptance[], name: SeriesName): Acceptance | undefined {
  return entries.filter((entry) => isFor(entry, name)).sort((a, b) => b.upTo - a.upTo)[0];
}
