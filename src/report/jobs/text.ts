// The answers to jobs, in words.
import type { Conclusions, Job } from '../../define-claim.js';
import type { TestResult } from '../../results/format.js';
import { runtimesOf } from '../../results/platforms.js';
import { leastDifference } from '../../stats/claims.js';
import { pairedRatio } from '../../stats/series.js';
import { ranked } from '../analysis.js';
import { oneLine } from '../escape.js';
import type { Table } from '../table.js';
import { formatCount, formatEstimate, listed } from '../wording.js';
import { answerJob, type Container, type JobAnswer, type Win } from './answers.js';

/** Two libraries have a `PriorityQueue`, so another library's class is named together with its package. */
export function containerText({ origin, className }: Container, isBesideNamesake = false): string {
  return origin === 'built-in' || (origin === 'pbds-bench' && !isBesideNamesake)
    ? className
    : `${origin}'s ${className}`;
}

export function isTie({ gain }: Win): boolean {
  return gain.low <= 1 || gain.value < leastDifference;
}

/** Whether the win is a tie only because its interval is wide. */
export function isNoisy(win: Win): boolean {
  return isTie(win) && win.gain.high > 1.5;
}

export function factorText({ gain: { value } }: Win): string {
  return value < 10 ? value.toFixed(1) : formatCount(value);
}

export function sizesText({ sizes }: Win): string {
  const [first, last] = [sizes[0]!, sizes.at(-1)!].map(formatCount);
  return sizes.length === 1 ? `At size ${first!}` : `From size ${first!} to ${last!}`;
}

/** The names of a win's winner and rival. */
function namesIn({ winner, rival }: Win): [string, string] {
  const isOneName = winner.className === rival.className && winner.origin !== rival.origin;
  return [containerText(winner, isOneName), containerText(rival, isOneName)];
}

export function classTextOf({ containers }: JobAnswer, series: string): string {
  return containerText(containers.find((one) => one.series === series)!);
}

/** The figures of a job's card, with their confidence intervals. */
export function winsTable({ bySize }: JobAnswer): Table {
  const rows = bySize.map((win) => {
    const [winner, rival] = namesIn(win);
    const outcome = isNoisy(win) ? 'too noisy to tell' : isTie(win) ? 'a tie' : `${factorText(win)}×`;
    return [formatCount(win.sizes[0]!), winner, rival, outcome, formatEstimate(win.gain)];
  });
  return { head: ['size', 'container', 'compared with', 'gain', 'with its interval'], rows };
}

export function winSentence(win: Win, { unit }: TestResult): string {
  const [winner, rival] = namesIn(win);
  const factor = `${factorText(win)} times`;
  const gain =
    unit === 'bytes' ? `${rival} takes ${factor} the memory` : `it is ${factor} as fast as ${rival}`;
  const others = win.ties
    .filter(({ series }) => series !== win.rival.series)
    .map((one) => containerText(one));
  if (isTie(win))
    return `${sizesText(win)}, ${listed([winner, rival, ...others])} ${isNoisy(win) ? 'are too noisy to tell apart' : 'tie'}.`;
  const close =
    others.length > 0 ? ` ${listed(others)} ${others.length > 1 ? 'are' : 'is'} about as good.` : '';
  return `${sizesText(win)}, ${winner} wins: ${gain}.${close}`;
}

const largestSize = 1_000_000;

/** Says what the answer does not cover, and which run would cover it. It is empty if no run would go further. */
export function limitText({ job, result, bySize }: JobAnswer, runtime: string): string {
  if (bySize.length === 0) return `Not measured on ${runtime}.`;
  const last = bySize.at(-1)!.sizes[0]!;
  if (last >= largestSize) return '';
  const further =
    job.atScale !== undefined && job.atScale !== result.id ? `; ${job.atScale} goes further` : '';
  return `Not measured above ${formatCount(last)}${further}.`;
}

/** The stretches of sizes that have a winner. */
export function decidedIn({ byStretch }: JobAnswer): Win[] {
  return byStretch.filter((win) => !isNoisy(win));
}

export function jobsTable(answers: readonly JobAnswer[], runtime: string): Table {
  const rows = answers.map((answer) => [
    answer.job.need,
    [...answer.byStretch.map((win) => winSentence(win, answer.result)), limitText(answer, runtime)]
      .join(' ')
      .trim(),
    answer.result.id,
  ]);
  return { head: ['to', 'take', 'test'], rows };
}

/** Explains why the fastest series in the table is not recommended, if it is faster than the winner. */
function unfitText({ faultOf }: Job, whole: TestResult, { result, byStretch }: JobAnswer): string[] {
  const first = ranked(whole)[0]!;
  const winner = result.series.find(({ name }) => name === byStretch[0]!.winner.series)!;
  const fault = faultOf?.(first.code ?? '');
  return fault !== undefined && pairedRatio(first.points, winner.points)!.value < 1
    ? [`${first.name} leads the table, but ${fault}.`]
    : [];
}

/**
 * The answer to the job that this test represents, on the CLI's own runtime. It is empty for a test that represents no
 * job.
 */
export function answerLines(conclusions: Conclusions, result: TestResult): string[] {
  const job = conclusions.jobs.find(({ test, atScale }) => test === result.id || atScale === result.id);
  const runtime = runtimesOf([result])[0]!;
  const answer = job && answerJob(conclusions, job, result, runtime);
  if (answer === undefined || answer.bySize.length === 0) return [];
  const lines = [
    ...answer.byStretch.map((win) => winSentence(win, result)),
    ...unfitText(answer.job, result, answer),
    limitText(answer, runtime.label),
    ...new Set(decidedIn(answer).flatMap(({ winner }) => winner.code.map((line) => `  ${line}`))),
  ];
  const need = answer.job.need.replace(/^./, (first) => first.toLowerCase());
  return [`To ${need}, on ${runtime.label}:`, ...lines.filter(Boolean).map((line) => `  ${line}`)].map(
    (line) => line.replace(/\S.*/s, oneLine),
  );
}
