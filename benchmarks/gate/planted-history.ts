// `history` on repositories whose steps are known, because they were put there.
import type { History } from '../../src/index.js';
import { mean, sum } from '../../src/stats/estimate.js';
import { median } from '../../src/system/median.js';
import { seededRandom } from '../../src/system/random.js';
import { git } from './reach/repositories.js';
import { cli, printHead, printRow, writeScratch, type Trial } from './trial.js';

const suite = `import { count, order } from './src/words.mjs';
const words = Array.from({ length: 4000 }, (_, index) => 'w' + ((index * 7919) % 401));
export default { id: 'words', series: { count: () => count(words), order: () => order(words) } };`;

/** What the library's text depends on. `share` is the percentage of its words that each function works on. */
interface State {
  share: { count: number; order: number };
  /** Each number changes the text in its own place, and not the work. */
  edits: Record<'count' | 'order' | 'unused' | 'comment' | 'other' | 'test' | 'prose', number>;
}

function filesOf({ share, edits }: State): Record<string, string> {
  const library = `// Revision ${edits.comment}.
export function count(words) {
  const counts = new Map();
  if (words.length === 0) throw new Error('no words ${edits.count}');
  for (let i = 0; i < ${share.count}; i++) counts.set(words[i], (counts.get(words[i]) ?? 0) + 1);
  for (let i = 0; i < ${10 * share.count}; i++) if (!counts.has(words[i % 100])) return 0;
  return counts.size;
}
export function order(words) {
  if (words.length === 0) throw new Error('no words ${edits.order}');
  let ordered = 0;
  for (let i = 0; i < ${share.order}; i++) ordered += words.slice(i % 100, (i % 100) + 4).sort().length;
  return ordered;
}
export function unused() {
  return ${edits.unused};
}`;
  return {
    'src/words.mjs': library,
    'src/other.mjs': `export const other = ${edits.other};`,
    'test/words.test.mjs': `// ${edits.test}\nconsole.log(${edits.test});`,
    'README.md': String(edits.prose),
  };
}

/** By commit, a function and its new share. */
type Steps = Record<number, ['count' | 'order', number]>;

/** Each other commit makes an edit of a sort that is drawn evenly, so two in seven change code that runs. Returns the hashes. */
function makeRepository(folder: string, commits: number, steps: Steps, seed: number): string[] {
  const random = seededRandom(seed);
  const state: State = {
    share: { count: 100, order: 100 },
    edits: { count: 0, order: 0, unused: 0, comment: 0, other: 0, test: 0, prose: 0 },
  };
  const sorts = Object.keys(state.edits) as (keyof State['edits'])[];
  const config = { suites: ['suite.mjs'], gate: { ignore: ['test'] } };
  const fixed = { 'suite.mjs': suite, 'package.json': '{}', 'bench.config.json': JSON.stringify(config) };
  for (const [name, text] of Object.entries(fixed)) writeScratch(`${folder}/${name}`, text);
  git(folder, 'init', '--quiet');
  return Array.from({ length: commits + 1 }, (_, index) => {
    const step = steps[index];
    if (step) state.share[step[0]] = step[1];
    else state.edits[sorts[Math.floor(random() * sorts.length)]!]++;
    for (const [name, text] of Object.entries(filesOf(state))) writeScratch(`${folder}/${name}`, text);
    git(folder, 'add', '.');
    git(
      folder,
      '-c',
      'user.name=trial',
      '-c',
      'user.email=trial@example.invalid',
      'commit',
      '--quiet',
      '-m',
      `Change ${index}`,
    );
    if (index === 0) git(folder, 'tag', 'v1');
    return git(folder, 'rev-parse', 'HEAD');
  });
}

function history(folder: string, ...flags: string[]): Trial & History {
  const trial = cli(folder, ['history', '--format', 'json', '--out', `../${folder}-out`, ...flags]);
  return { ...trial, ...(JSON.parse(trial.stdout) as History) };
}

function percent(ratio: number): string {
  return `${ratio >= 1 ? '+' : ''}${(100 * ratio - 100).toFixed(0)}%`;
}

function printTrial(label: string, folder: string, hashes: readonly string[]): number {
  const { failed, steps, totals, doubts, seconds } = history(folder);
  const named = steps.map(({ at, series, ratio }) => `${hashes.indexOf(at)}: ${series} ${percent(ratio)}`);
  const ends = totals.map(({ series, ratio }) => `${series} ${percent(ratio)}`);
  printRow(
    label,
    failed ? 'fails' : 'passes',
    named.join(', ') || 'none',
    doubts.length,
    ends.join(', '),
    seconds.toFixed(0),
  );
  return seconds;
}

export function findSteps(): void {
  printHead('200 commits', 'result', 'steps named', 'doubts', 'totals', 'seconds');
  const hashes = makeRepository(
    'three',
    200,
    { 41: ['count', 120], 97: ['order', 130], 103: ['order', 100], 160: ['order', 115] },
    1,
  );
  const seconds = printTrial(
    '41: count +20%; 97: order +30%, undone at 103; 160: order +15%',
    'three',
    hashes,
  );
  const small = Array.from({ length: 10 }, (_, step): [number, Steps[number]] => [
    10 + 20 * step,
    ['count', Math.round(100 * 1.02 ** (step + 1))],
  ]);
  printTrial('ten steps of 2% in count', 'small', makeRepository('small', 200, Object.fromEntries(small), 2));
  printHead('gating each commit, from every tenth', 'seconds', 'history over that');
  for (const flag of ['--no-affected', '--affected']) {
    const each = hashes
      .filter((_, index) => index % 10 === 5)
      .map((hash) => {
        git('three', 'checkout', '--quiet', hash);
        return cli('three', ['gate', '--base', 'HEAD~', flag]).seconds;
      });
    printRow(flag, (200 * mean(each)).toFixed(0), (seconds / (200 * mean(each))).toFixed(3));
  }
}

export function findNoSteps(): void {
  const trials = Array.from({ length: 20 }, (_, seed) => {
    makeRepository(`none-${seed}`, 200, {}, 10 + seed);
    return history(`none-${seed}`, '--series', seed % 2 === 0 ? 'count' : 'order');
  });
  printHead('200 commits and no step', 'runs that failed', 'steps named', 'doubts', 'median seconds');
  const count = (of: (trial: (typeof trials)[number]) => number): number => sum(trials.map(of));
  printRow(
    '',
    `${count(({ failed }) => Number(failed))} of ${trials.length}`,
    count(({ steps }) => steps.length),
    count(({ doubts }) => doubts.length),
    median(trials.map(({ seconds }) => seconds)).toFixed(0),
  );
}
