// Which of the changed functions a trace has seen run.
import { readFileSync } from 'node:fs';
import { transformedText, type FunctionStarts, type Loading } from '../protocol.js';
import type { ChangedFunction } from '../results/comparison.js';
import { shownPath } from '../system/paths.js';
import { originIn, sourceMapOf, type Origin } from '../system/source-maps.js';
import type { ChangedFunctions, SourceFunction } from './changed-functions.js';
import type { FilePairs } from './file-pairs.js';

/** Files with these names, such as tests, are not expected to be run by a benchmark. */
const toolingName = /(^|[/._-])(_*tests?_*|spec|config)[/._-]|\.d\.[cm]?ts$/;

/** The places in the sources of these offsets in the text that V8 was given for `file`. */
function originsOf(file: string, text: string, offsets: readonly number[]): Origin[] {
  const map = sourceMapOf(file, text);
  let line = 0;
  let lineStart = 0;
  return offsets
    .toSorted((a, b) => a - b)
    .map((offset) => {
      for (
        let end = text.indexOf('\n', lineStart);
        end >= 0 && end < offset;
        end = text.indexOf('\n', lineStart)
      ) {
        line++;
        lineStart = end + 1;
      }
      const column = offset - lineStart;
      return (map && originIn(map, line, column)) ?? { file, line, column };
    });
}

/** The changed ones among the functions that the working tree's process ran. */
export async function changesRun(
  starts: FunctionStarts,
  loading: Loading | undefined,
  pairs: FilePairs,
  functions: ChangedFunctions,
): Promise<SourceFunction[]> {
  const run: SourceFunction[] = [];
  for (const [file, offsets] of Object.entries(starts)) {
    if (pairs.areAlike(file, pairs.counterpartOf(file, 'current'), 'content')) continue;
    const text = transformedText(file, pairs.tableOf(loading)) ?? readFileSync(file, 'utf8');
    for (const origin of originsOf(file, text, offsets)) {
      const found = await functions.at(origin);
      if (found?.isChanged) run.push(found);
    }
  }
  return run;
}

/** The changed functions of `changed` files that are not among those that ran. */
export async function changesNotRun(
  changed: readonly string[],
  run: readonly SourceFunction[],
  root: string,
  functions: ChangedFunctions,
): Promise<ChangedFunction[]> {
  // In a build with no source map, a function can be recognised only by its name.
  const builtNames = new Set(run.filter(({ file }) => !changed.includes(file)).map(({ label }) => label));
  const sources = changed.filter((file) => !toolingName.test(shownPath(file, root)));
  return (await Promise.all(sources.map((file) => functions.inFile(file))))
    .flat()
    .filter(
      (one) => one.isChanged && !one.isInsideChanged && !run.includes(one) && !builtNames.has(one.label),
    )
    .map(({ label, file, line }) => ({
      name: label || '(anonymous)',
      file: shownPath(file),
      line: line + 1,
    }));
}
