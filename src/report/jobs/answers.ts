// Which container is best for each job, at each size.
import type { Conclusions, Job } from '../../define-claim.js';
import type { SeriesResult, TestResult } from '../../results/format.js';
import { prefixOf, sideOf, type Platform } from '../../results/platforms.js';
import type { Estimate } from '../../stats/estimate.js';
import { pairedRatio } from '../../stats/series.js';
import { ranked, winners } from '../analysis.js';

export interface Container {
  series: string;
  /** The container's package, or "built-in". */
  origin: string;
  className: string;
  /** The container's import statement, if it needs one, and its constructor call. */
  code: string[];
}

export interface Win {
  sizes: number[];
  winner: Container;
  /** The containers that are not shown to be worse than the winner. */
  ties: Container[];
  /** The usual choice. If that is the winner or was not measured, it is the best of the others. */
  rival: Container;
  /** The rival's time or memory over the winner's. */
  gain: Estimate;
}

export interface JobAnswer {
  job: Job;
  /** The test that answers the job, with only this runtime's series that are fit for the job. */
  result: TestResult;
  containers: Container[];
  /** The usual choice, which is the built-in container or that of the best-known library. */
  usual: Container | undefined;
  /**
   * One win for each size that had several containers to choose from, in ascending order. It is empty if this runtime
   * did not run the test.
   */
  bySize: Win[];
  /** One win for each stretch of sizes with the same winner. */
  byStretch: Win[];
}

/** A wide interval alone does not make a container as good as the best. */
const mostAlike = 1.2;

function atSizes(result: TestResult, sizes: readonly number[]): TestResult {
  const series = result.series.map((entry) => ({
    ...entry,
    points: entry.points.filter(({ size }) => sizes.includes(size)),
  }));
  return { ...result, series };
}

/**
 * Returns the names of the best series, and of those that tie with it. The usual choice comes first if it is among
 * them, since a tie is no reason to switch.
 */
function bestIn(result: TestResult): string[] {
  const all = winners(result);
  if (ranked(result).length < 2) return [];
  const isClose = ({ points }: SeriesResult): boolean =>
    pairedRatio(points, all[0]!.points)!.value < mostAlike;
  return all
    .filter(isClose)
    .sort((a, b) => Number(b.baseline) - Number(a.baseline))
    .map(({ name }) => name);
}

/**
 * Divides the sizes into the fewest stretches in each of which some series is always among the best. Containers that
 * tie, and take turns to be first, therefore cause no change of winner.
 */
function stretchesIn(result: TestResult): { winner: string; sizes: number[] }[] {
  const stretches: { holders: string[]; sizes: number[] }[] = [];
  for (const size of result.sizes) {
    const best = bestIn(atSizes(result, [size]));
    if (best.length === 0) continue;
    const last = stretches.at(-1);
    const holders = last?.holders.filter((name) => best.includes(name)) ?? [];
    if (holders.length > 0) Object.assign(last!, { holders, sizes: [...last!.sizes, size] });
    else stretches.push({ holders: best, sizes: [size] });
  }
  return stretches.map(({ holders, sizes }) => ({ winner: holders[0]!, sizes }));
}

export function answerJob(
  { packageOf, importOf }: Conclusions,
  job: Job,
  whole: TestResult,
  runtime: Platform,
): JobAnswer {
  const plainName = ({ name }: SeriesResult): string => name.slice(prefixOf(runtime.name).length);
  const side = sideOf(whole, runtime);
  const fit = side.series.filter(
    (entry) =>
      entry.code !== undefined && (job.among?.includes(plainName(entry)) ?? entry.role === undefined),
  );
  const result = { ...side, series: fit };
  const containerOf = (entry: SeriesResult): Container => ({
    series: entry.name,
    origin: packageOf(plainName(entry)),
    className: /^new (\w+)/.exec(entry.code!)?.[1] ?? entry.code!,
    code: [importOf(plainName(entry), entry.code!) ?? [], entry.code!].flat(),
  });
  const winOf = (name: string, sizes: number[]): Win => {
    const part = atSizes(result, sizes);
    const winner = part.series.find((entry) => entry.name === name)!;
    const others = ranked(part).filter((entry) => entry !== winner);
    const rival = (winner.baseline ? undefined : others.find(({ baseline }) => baseline)) ?? others[0]!;
    const best = bestIn(part);
    return {
      sizes,
      winner: containerOf(winner),
      ties: others.filter((entry) => best.includes(entry.name)).map(containerOf),
      rival: containerOf(rival),
      gain: pairedRatio(rival.points, winner.points)!,
    };
  };
  const stretches = stretchesIn(result);
  const usual = ranked(result).find(({ baseline }) => baseline);
  return {
    job,
    result,
    containers: fit.map(containerOf),
    usual: usual && containerOf(usual),
    bySize: stretches.flatMap(({ winner, sizes }) => sizes.map((size) => winOf(winner, [size]))),
    byStretch: stretches.map(({ winner, sizes }) => winOf(winner, sizes)),
  };
}

/**
 * Returns each runtime's answers. All runtimes answer a job from the same test, which is the first in which any of them
 * had a choice.
 */
export function answerJobs(
  conclusions: Conclusions,
  results: readonly TestResult[],
  runtimes: readonly Platform[],
): JobAnswer[][] {
  const byJob = conclusions.jobs.flatMap((job) =>
    [job.atScale, job.test]
      .flatMap((test) => results.filter(({ id }) => id === test))
      .map((result) => runtimes.map((runtime) => answerJob(conclusions, job, result, runtime)))
      .filter((answers) => answers.some(({ bySize }) => bySize.length > 0))
      .slice(0, 1),
  );
  return runtimes.map((_, index) => byJob.map((answers) => answers[index]!));
}
