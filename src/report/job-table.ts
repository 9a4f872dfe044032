// The report's first table: a row for each job, and a column for each of a few sizes.
import { reignsIn, type Choice, type Container, type JobAnswer } from './job-answers.js';
import { formatCount } from './wording.js';

const headlineSizes = [100, 2000, 100_000, 1_000_000];

export interface JobTable {
  /** The runtime's. */
  label: string;
  /** The heads of the sizes' columns. */
  columns: string[];
  rows: {
    need: string;
    test: string;
    cells: ({ best: Container[]; remark: string } | undefined)[];
    change: string;
  }[];
  isWhole: boolean;
}

export function containerText({ origin, className }: Container): string {
  return `${origin} ${className}`;
}

function nearest<T>(items: readonly T[], sizeOf: (item: T) => number, size: number): T | undefined {
  const distance = (item: T): number => Math.abs(Math.log(sizeOf(item) / size));
  return items.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** A size stands only for the headline size that it is nearest to. */
function choiceFor(headline: number, { choices }: JobAnswer): Choice | undefined {
  const near = choices.filter(({ size }) => nearest(headlineSizes, Number, size) === headline);
  return nearest(near, ({ size }) => size, headline);
}

function changeText({ choices }: JobAnswer): string {
  const reigns = reignsIn(choices);
  if (choices.length === 1) return '';
  if (reigns.length === 1) return `Nowhere: ${containerText(reigns[0]!.holder)} is always among the best.`;
  const steps = reigns
    .slice(1)
    .map(
      ({ holder, from }, at) =>
        `${containerText(holder)} between ${formatCount(reigns[at]!.to)} and ${formatCount(from)}`,
    );
  return `From ${containerText(reigns[0]!.holder)} to ${steps.join(', and to ')}.`;
}

export function jobTable(label: string, answers: readonly JobAnswer[]): JobTable {
  const columns = headlineSizes.flatMap((headline) => {
    const choices = answers.map((answer) => choiceFor(headline, answer));
    const sizes = choices.flatMap((choice) => choice?.size ?? []);
    return sizes.length > 0 ? [{ size: nearest(sizes, Number, headline)!, choices }] : [];
  });
  const rows = answers.map((answer, row) => ({
    need: answer.need,
    test: answer.test,
    cells: columns.map((column) => {
      const choice = column.choices[row];
      if (choice === undefined) return undefined;
      const { size, best, runnerUp } = choice;
      const remarks = [
        ...(size === column.size ? [] : [`at ${formatCount(size)} keys`]),
        ...(runnerUp ? [`next: ${containerText(runnerUp)}, ${runnerUp.factor.toFixed(1)}×`] : []),
      ];
      return { best, remark: remarks.join('; ') };
    }),
    change: changeText(answer),
  }));
  return {
    label,
    columns: columns.map(({ size }) => `${formatCount(size)} keys`),
    rows,
    isWhole: answers.every(({ isShort }) => !isShort),
  };
}

export function jobsGuide({ isWhole }: JobTable): string {
  return (
    'Each answer is the best container in the test that stands for the job, by its package and class. Several are named where ' +
    'they are close, and none is shown to be over 5% worse. The next best takes that many times the time, or the memory.' +
    (isWhole ? '' : " For 100 to a million keys, also run 'scale.*' into this folder.")
  );
}
