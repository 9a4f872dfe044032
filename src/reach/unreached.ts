// The changes that no trace accounts for.
import { basename } from 'node:path';
import type { ChangedFunction } from '../results/comparison.js';
import { shownPath } from '../system/paths.js';
import type { FilePairs } from './file-pairs.js';
import type { Reach } from './reach.js';
import { changedSource } from './sources.js';

/** Nobody expects a benchmark to reach these. */
const toolingName = /(^|[/._-])(_*tests?_*|spec|config)[/._-]|\.d\.[cm]?ts$/;
/** Node and the tools read these unseen, so that one series read them says nothing of the others. */
const settingsName = /^(package|[jt]sconfig.*)\.json$/;

/**
 * `files` are the changed ones that may reach any series: no trace loaded them, read them or was built from them, and
 * more than their comments and types differs. `functions` are the changed ones that no series runs or names.
 */
export async function beyondReach(
  changed: readonly string[],
  reaches: readonly Reach[],
  pairs: FilePairs,
): Promise<{ files: string[]; functions: ChangedFunction[] }> {
  const [seen, wholly] = [new Set<string>(), new Set<string>()];
  for (const reach of reaches) {
    for (const file of reach.seen) seen.add(file);
    for (const file of reach.wholly) wholly.add(file);
  }
  const isChanged = new Set(changed);
  // In a build with no source map, only the name can tell.
  const reached = new Set(
    reaches
      .flatMap(({ functions }) => functions)
      .flatMap(({ name, file, line }) =>
        isChanged.has(file) ? [`${file} ${name}`, `${file} ${line}`] : [name],
      ),
  );
  const beyond = { files: new Array<string>(), functions: new Array<ChangedFunction>() };
  for (const file of changed) {
    const source = await changedSource(file, 'current', pairs);
    if ((!seen.has(file) || settingsName.test(basename(file))) && source?.changed.length !== 0)
      beyond.files.push(file);
    if (source === undefined || wholly.has(file) || toolingName.test(shownPath(file, pairs.projects.current)))
      continue;
    const { script } = source;
    // A changed function stands for those inside it.
    const inner = new Set(
      source.changed.flatMap((body) => (body === script.outline!.top ? [] : body.children)),
    );
    for (const body of source.changed) {
      const [name, line] = [body.label, script.originOf(body).line + 1];
      if (body === script.outline!.top || inner.has(body)) continue;
      if (![name, `${file} ${name}`, `${file} ${line}`].some((key) => reached.has(key)))
        beyond.functions.push({ name: name || '(anonymous)', file: shownPath(file), line });
    }
  }
  return beyond;
}
