// Which container is best for each job, at each size.
import type { Conclusions, Job } from '../define-claim.js';
import type { SeriesResult, TestResult } from '../results/format.js';
import { prefixOf, sideOf, type Platform } from '../results/platforms.js';
import { pairedRatio } from '../stats/series.js';
import { ranked, winners } from './analysis.js';

export interface Container {
  /** Its package, or "built-in". */
  origin: string;
  className: string;
}

export interface Choice {
  size: number;
  /** The best, then those that are not shown to be worse. */
  best: Container[];
  /** The best of the rest, and how many times as much it takes. */
  runnerUp: (Container & { factor: number }) | undefined;
}

export interface JobAnswer {
  need: string;
  /** The test that answered. */
  test: string;
  /** Whether a test that was not run has larger sizes. */
  isShort: boolean;
  /** One for each size at which there was a choice, ascending. */
  choices: Choice[];
}

/** A wide interval alone does not make a container as good as the best. */
const mostAlike = 1.2;

function choiceAt(size: number, result: TestResult, nameOf: (series: SeriesResult) => Container): Choice[] {
  // A program is held up by the collector's pauses too.
  const series = result.series.map((entry) => ({
    ...entry,
    points: entry.points.flatMap((point) => {
      const samples = result.longest ? point.withPauses : point.samples;
      return point.size === size && samples ? [{ ...point, samples }] : [];
    }),
  }));
  const order = ranked({ ...result, series });
  const [first, ...ties] = winners({ ...result, series });
  if (order.length < 2 || first === undefined) return [];
  const factorOf = ({ points }: SeriesResult): number => pairedRatio(points, first.points)!.value;
  const best = [first, ...ties.filter((entry) => factorOf(entry) < mostAlike)];
  const next = order.slice(order.indexOf(first)).find((entry) => !best.includes(entry));
  return [{ size, best: best.map(nameOf), runnerUp: next && { ...nameOf(next), factor: factorOf(next) } }];
}

/** For each job whose test had a choice on that runtime. */
export function answerJobs(
  { jobs, packageOf }: Conclusions,
  results: readonly TestResult[],
  runtime: Platform,
): JobAnswer[] {
  const plainName = ({ name }: SeriesResult): string => name.slice(prefixOf(runtime.name).length);
  const nameOf = (series: SeriesResult): Container => ({
    origin: packageOf(plainName(series)),
    className: /^new (\w+)/.exec(series.code!)?.[1] ?? series.code!,
  });
  const answer = ({ need, among, atScale }: Job, result: TestResult): JobAnswer => {
    const side = sideOf(result, runtime);
    const series = side.series.filter(
      (entry) => entry.code !== undefined && (among?.includes(plainName(entry)) ?? entry.role === undefined),
    );
    const choices = result.sizes.flatMap((size) => choiceAt(size, { ...side, series }, nameOf));
    return { need, test: result.id, isShort: atScale !== undefined && atScale !== result.id, choices };
  };
  return jobs.flatMap(
    (job) =>
      [job.atScale, job.test]
        .flatMap((test) => results.filter(({ id }) => id === test).map((result) => answer(job, result)))
        .find(({ choices }) => choices.length > 0) ?? [],
  );
}

/**
 * The fewest stretches of sizes in each of which some container is always among the best. So containers that tie,
 * and take turns to be first, make no change of winner.
 */
export function reignsIn(choices: readonly Choice[]): { holder: Container; from: number; to: number }[] {
  const reigns: { holders: Container[]; from: number; to: number }[] = [];
  for (const { size, best } of choices) {
    const last = reigns.at(-1);
    const holders = last?.holders.filter((held) =>
      best.some(({ origin, className }) => origin === held.origin && className === held.className),
    );
    if (holders?.length) Object.assign(last!, { holders, to: size });
    else reigns.push({ holders: best, from: size, to: size });
  }
  return reigns.map(({ holders, from, to }) => ({ holder: holders[0]!, from, to }));
}
