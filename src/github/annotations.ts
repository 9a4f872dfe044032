// The workflow commands that put a verdict beside the code. They need no token, so they work for forks too.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { lineMap, textOf } from '../profile/line-map.js';
import { grouped, nameOf } from '../report/comparison/names.js';
import { sentence, verdictsOf } from '../report/comparison/overview.js';
import { gapRemarks, growthRemarks } from '../report/comparison/remarks.js';
import { oneLine } from '../report/escape.js';
import type { Comparison, MetricChange } from '../results/comparison.js';
import { isInside, isInstalled, shownPath } from '../system/paths.js';

interface Annotation {
  level: 'error' | 'warning' | 'notice';
  title: string;
  lines: string[];
  file?: string;
  line?: number;
}

/** GitHub shows at most this many annotations of each level for a step. */
const mostOfALevel = 10;
const mostLines = 5;

function commandOf({ level, lines, ...properties }: Annotation): string {
  const escaped = (text: string, special: RegExp): string =>
    oneLine(text).replace(special, encodeURIComponent);
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%:,]/g)}`,
  );
  return `::${level} ${pairs.join(',')}::${lines.map((line) => escaped(line, /%/g)).join('%0A')}\n`;
}

/** Returns the place of the first function that the profile blames and that lies in the repository. */
function placeOf(
  { grown = [], stuckIn }: MetricChange,
  root: string,
): { name: string; file: string; line: number } | undefined {
  const places = stuckIn
    ? [stuckIn]
    : grown.map(({ name, file, line, changedLine }) => ({ name, file, line: changedLine ?? line }));
  const found = places.find(
    ({ file }) => file !== undefined && isInside(resolve(file), root) && !isInstalled(file),
  );
  return found && { name: found.name, file: shownPath(found.file!, root), line: found.line! };
}

/** A pull request is checked out as a merge commit, but GitHub shows annotations on the lines of its head. */
function lineInHead({ file, line }: { file: string; line: number }, root: string): number {
  if (!/^refs\/pull\/\d+\/merge$/.test(process.env.GITHUB_REF ?? '')) return line;
  const head = spawnSync('git', ['show', `${process.env.GITHUB_SHA ?? 'HEAD'}^2:${file}`], {
    cwd: root,
    encoding: 'utf8',
  });
  return head.status === 0 ? lineMap(textOf(resolve(root, file)), head.stdout)(line) : line;
}

/** `root` is the top folder of the repository. */
export function annotationsOf(comparison: Comparison, root: string): string {
  const { repeat, changes } = comparison;
  const verdicts = verdictsOf(changes).sort((a, b) => b.deciding.ratio.value - a.deciding.ratio.value || 0);
  const having = (wanted: MetricChange['verdict']): typeof verdicts =>
    verdicts.filter(({ verdict }) => verdict === wanted);
  const linesOf = (group: typeof verdicts): string[] => [
    ...group.slice(0, mostLines).map((change) => `${nameOf(comparison, change)}: ${sentence(change)}`),
    ...(group.length > mostLines ? [`And ${group.length - mostLines} more.`] : []),
  ];
  const slower = grouped(having('slower'), (change) => JSON.stringify(placeOf(change, root) ?? null)).map(
    (group): Annotation => {
      const found = placeOf(group[0], root);
      const name = found?.name;
      const place = found && { file: found.file, line: lineInHead(found, root) };
      const isWorst = repeat !== undefined && group[0] === having('slower')[0];
      const lines = [...linesOf(group), ...(isWorst ? [`To repeat it: ${repeat}`] : [])];
      const word = group.every(({ metric }) => metric === 'kept') ? 'Leak' : 'Slower';
      return { level: 'error', ...place, title: name === undefined ? word : `${word} in ${name}`, lines };
    },
  );
  const { broken, uncompared } = gapRemarks(comparison);
  const all: Annotation[] = [
    ...slower.slice(0, mostOfALevel - 2),
    { level: 'error', title: 'Grows faster than declared', lines: growthRemarks(comparison, 'worse') },
    { level: 'error', title: 'Broken', lines: broken },
    {
      level: 'warning',
      title: 'Undecided',
      lines: [...linesOf(having('unsure')), ...growthRemarks(comparison, 'unsure')],
    },
    { level: 'warning', title: 'Not compared', lines: uncompared },
    { level: 'notice', title: 'Accepted', lines: linesOf(having('accepted')) },
  ];
  return all
    .filter(({ lines }) => lines.length > 0)
    .map(commandOf)
    .join('');
}
