// The bytes a call, against known amounts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from '../../../src/index.js';
import { median } from '../../../src/system/median.js';
import { builtFile } from '../../../src/system/package-info.js';
import { cli, installNode, printHead, printRow, scratch } from '../trial.js';
import { known } from './known-allocations.js';

const majors = [20, 26];

export function checkAllocations(): void {
  const figures = majors.map((major) => {
    const suite = builtFile('benchmarks/gate/costs/known-allocations.js');
    cli('', ['run', '--suite', suite, '--rounds', '4', '--out', `known-${major}`], {
      node: installNode(major),
    });
    return (JSON.parse(readFileSync(join(scratch, `known-${major}/known.json`), 'utf8')) as TestResult)
      .series;
  });
  printHead('a call makes', 'bytes by its layout', ...majors.map((major) => `Node ${major}`));
  for (const [name, { bytes, wrapperBytes }] of Object.entries(known)) {
    printRow(
      name,
      wrapperBytes === undefined ? bytes : `${bytes}, and its object of about ${wrapperBytes}`,
      ...figures.map((series) =>
        median(series.find((one) => one.name === name)!.points[0]!.allocated!).toFixed(1),
      ),
    );
  }
}
