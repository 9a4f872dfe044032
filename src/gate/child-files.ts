// Finds the files that a series' child processes load. A series that starts the project's CLI runs code that its own
// process never loads, and that code may be a stale build.
import { readFileSync } from 'node:fs';
import { probing } from '../measure/probing.js';
import { Runner } from '../measure/runner.js';
import type { Session } from '../measure/session.js';
import { scriptName } from '../suite/find-suites.js';
import { startsProcesses } from '../suite/script-text.js';
import { isHarness } from '../system/package-info.js';
import { isInstalled } from '../system/paths.js';
import type { Side } from '../verdict/facts.js';
import type { Pair } from './pair.js';

/** The modules that one side's processes have loaded, with those of the Node processes that they start. */
export async function allFilesOf(
  pairs: readonly Pair[],
  side: Side,
  { host, options }: Session,
): Promise<string[]> {
  const files = [...new Set(pairs.flatMap((pair) => pair.files[side]))];
  const starters = files
    .filter((file) => scriptName.test(file) && !isInstalled(file) && !isHarness(file))
    .filter((file) => startsProcesses(readFileSync(file, 'utf8')));
  for (const { sides, files: own } of pairs) {
    if (sides[side].command !== undefined || !own[side].some((file) => starters.includes(file))) continue;
    const participant = { ...sides[side], sizes: sides[side].sizes.slice(0, 1) };
    const { findings } = await probing('files', (probe) =>
      new Runner({ ...participant, probe }, host, 0).measureOnce(options.settings),
    );
    files.push(...findings.flat());
  }
  return files;
}
