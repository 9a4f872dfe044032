// `node scripts/store-cpp-figures.js FOLDER`: writes data/cpp-reference.json from the results of `run --all --cpp`,
// and of `run 'observe.*' --cpp` if the folder has them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readResults } from '../dist/src/results/read.js';
import { root } from './stamp.js';

const results = readResults(process.argv[2] ?? join(root, 'results/reference')).filter(
  ({ id }) => !id.startsWith('scale.'),
);
const { environment, measuredAt } = results[0];
if (results.some((result) => !result.environment.compiler))
  throw new Error('Every test needs to have been run with --cpp.');
const origin = `${environment.compiler} at -O2, on ${environment.cpu} with ${environment.cores} cores, measured by pbds-bench run --cpp on ${measuredAt.slice(0, 10)}.`;

const lines = results.map(({ id, series, extraRounds = [] }) => {
  const own = series.filter(({ role }) => role === 'cpp');
  const isOwn = ([name]) => own.some((entry) => entry.name === name);
  const figures = {
    series: own.map(({ name, points }) => ({
      name,
      points: points.map(({ size, samples }) => ({ size, samples })),
    })),
    extraRounds: extraRounds
      .map((round) => Object.entries(round).filter(isOwn))
      .filter((round) => round.length > 0)
      .map(Object.fromEntries),
  };
  return `${JSON.stringify(id)}: ${JSON.stringify(figures)}`;
});
writeFileSync(
  join(root, 'data/cpp-reference.json'),
  `{"origin": ${JSON.stringify(origin)}, "tests": {\n${lines.join(',\n')}\n}}\n`,
);
