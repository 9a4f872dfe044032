import type { Job } from '../define-claim.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { pairedRatio } from '../stats/series.js';
import { ranked, winners } from './analysis.js';
import type { ClaimOutcome } from './verdicts.js';

export interface JobAnswer {
  job: Job;
  /** The fastest, then those that are not shown to be slower. */
  best: SeriesResult[];
  /** The fastest of the rest, and how many times as long it takes. */
  runnerUp: { series: SeriesResult; factor: number } | undefined;
}

/** For each job whose test had a choice. */
export function answerJobs(jobs: readonly Job[], results: readonly TestResult[]): JobAnswer[] {
  return jobs.flatMap((job) => {
    const result = results.find(({ id }) => id === job.test);
    if (result === undefined) return [];
    const series = result.series.filter(
      ({ name, role, code }) => code !== undefined && (job.among?.includes(name) ?? role === undefined),
    );
    const order = ranked({ ...result, series });
    const best = winners({ ...result, series });
    if (order.length < 2 || best.length === 0) return [];
    const next = order.find((entry) => !best.includes(entry));
    return [
      {
        job,
        best,
        runnerUp: next && { series: next, factor: pairedRatio(next.points, best[0]!.points)!.value },
      },
    ];
  });
}

/** A baseline's call alone would not say whose class it is. */
export function originOf({ baseline, description }: SeriesResult): string {
  return baseline && description ? ` (${description.replace(/, for std::.*/, '')})` : '';
}

export const jobsGuide =
  'Each answer is the fastest container in the test that stands for the job, at the sizes of this run. ' +
  'Several are named where none is shown to be over 5% slower.';

/** What a report says of the study, beyond each test's figures. */
export interface StudySummary {
  answers: JobAnswer[];
  outcomes: ClaimOutcome[];
  cppSource: string;
}
