// Prints the headline figures of results/reference.
import { join } from 'node:path';
import { inStudyOrder, studyConclusions } from '../dist/src/api/study.js';
import { ranked } from '../dist/src/report/analysis.js';
import { markdownTable } from '../dist/src/report/table.js';
import { evaluateClaims, tallies } from '../dist/src/report/verdicts.js';
import { machineText } from '../dist/src/report/wording.js';
import { readResults } from '../dist/src/results/read.js';
import { pairedRatio } from '../dist/src/stats/series.js';
import { root } from './stamp.js';

const results = inStudyOrder(readResults(join(root, 'results/reference')));
const outcomes = evaluateClaims(studyConclusions(), results);

function printVerdicts(subject, chosen) {
  if (chosen.length === 0) return;
  const result = results.find(({ id }) => id === chosen[0].test);
  const origin = `${result.measuredAt.slice(0, 10)}: ${machineText(result, { withRounds: false })}`;
  console.log(`The ${chosen.length} conclusions of ${subject}, on ${origin}.\n\n**${tallies(chosen)}**\n`);
}

printVerdicts(
  "the manual's 25 tests",
  outcomes.filter(({ isExtra }) => !isExtra),
);
printVerdicts(
  'its closing chapter',
  outcomes.filter(({ isExtra }) => isExtra),
);

const queues = ['priority_queue', 'addressable_queue', 'pairing_heap', 'thin_heap'];
const rows = results
  .filter(({ id }) => id.startsWith('observe.dijkstra'))
  .map((result) => {
    const pointsOf = (name) => result.series.find((series) => series.name === name).points;
    return [
      result.id,
      ...queues.map((name) => pairedRatio(pointsOf(name), ranked(result)[0].points).value.toFixed(1)),
    ];
  });
if (rows.length > 0)
  console.log(
    `Shortest paths, as a time over the best queue's:\n\n${markdownTable({ head: ['test', ...queues], rows })}`,
  );
