// How often the gate fails on two versions of a small project, on the oldest Node and the newest.
import { median } from '../../../src/system/median.js';
import { cli, installNode, printHead, printRow, writeScratch } from '../trial.js';

export const majors = [20, 26];

/** A side's files include `suite.mjs`. */
export interface Versions {
  label: string;
  base: Record<string, string>;
  current: Record<string, string>;
  trials: number;
  flags?: string[];
}

export function writeSide(side: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) writeScratch(`${side}/${name}`, text);
}

export function countFailures(rows: readonly Versions[]): void {
  printHead('change', 'Node', 'runs that failed', 'median seconds');
  for (const { label, base, current, trials, flags = [] } of rows) {
    writeSide('before', base);
    writeSide('after', current);
    for (const major of majors) {
      const node = installNode(major);
      const outcomes = Array.from({ length: trials }, (_, seed) =>
        cli(
          'after',
          ['gate', '--base', '../before', '--suite', 'suite.mjs', '--seed', String(seed), ...flags],
          { node },
        ),
      );
      const failed = outcomes.filter((outcome) => outcome.failed).length;
      printRow(
        label,
        major,
        `${failed} of ${trials}`,
        median(outcomes.map(({ seconds }) => seconds)).toFixed(1),
      );
    }
  }
}
