import type { Job } from '../define-claim.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { pairedRatio } from '../stats/series.js';
import { ranked, winners } from './analysis.js';
import type { ClaimOutcome } from './verdicts.js';
import { formatCount } from './wording.js';

export interface JobAnswer {
  job: Job;
  sizes: number[];
  /** The fastest, then those that are not shown to be slower. */
  best: SeriesResult[];
  /** The fastest of the rest, and how many times as long it takes. */
  runnerUp: { series: SeriesResult; factor: number } | undefined;
}

/** A wide interval alone does not make a container as good as the best. */
const mostAlike = 1.2;

/** For each job whose test had a choice. */
export function answerJobs(jobs: readonly Job[], results: readonly TestResult[]): JobAnswer[] {
  return jobs.flatMap((job) => {
    const result = results.find(({ id }) => id === job.test);
    if (result === undefined) return [];
    const series = result.series.filter(
      ({ name, role, code }) => code !== undefined && (job.among?.includes(name) ?? role === undefined),
    );
    const order = ranked({ ...result, series });
    const [first, ...ties] = winners({ ...result, series });
    if (order.length < 2 || first === undefined) return [];
    const factorOf = ({ points }: SeriesResult): number => pairedRatio(points, first.points)!.value;
    const best = [first, ...ties.filter((entry) => factorOf(entry) < mostAlike)];
    const next = order.find((entry) => !best.includes(entry));
    return [
      {
        job,
        sizes: result.sizes,
        best,
        runnerUp: next && { series: next, factor: factorOf(next) },
      },
    ];
  });
}

/** A baseline's call alone would not say whose class it is. */
export function originOf({ baseline, description }: SeriesResult): string {
  return baseline && description ? ` (${description.replace(/, for std::.*/, '')})` : '';
}

export function jobsGuide(answers: readonly JobAnswer[]): string {
  const sizes = answers.flatMap((answer) => answer.sizes);
  const span = [...new Set([Math.min(...sizes), Math.max(...sizes)])].map(formatCount).join(' to ');
  return (
    `Each answer is the fastest container in the test that stands for the job, with ${span} keys. ` +
    'At other sizes it may differ. Several are named where they are close, and none is shown to be over 5% slower.'
  );
}

/** What a report says of the study, beyond each test's figures. */
export interface StudySummary {
  answers: JobAnswer[];
  outcomes: ClaimOutcome[];
  cppSource: string;
}
