// `npm run bench:gate [-- PART…]`: checks the harness against known amounts of work. Linux, two cores or more.
import { checkAllocations, checkWeighingTime, gateAllocation } from './costs/allocation.js';
import { checkGrowth } from './costs/growth.js';
import { gateLeaks } from './costs/leaks.js';
import { gateParallelism } from './costs/parallelism.js';
import { checkStalls } from './costs/stalls.js';
import { checkColdTime, gateStartUp } from './costs/start-up.js';
import { measureRates } from './error-rates.js';
import { checkOrders } from './orders.js';
import { findNoSteps, findSteps } from './planted-history.js';
import { gateHistory } from './reach/history.js';
import { checkCommits, checkEdits } from './reach/soundness.js';
import { gateRealParser } from './real-parser.js';
import { checkRuntimes } from './runtimes.js';
import { checkTruth } from './truth/check.js';
import { checkScatter, compareJobs, compareSpeed } from './whole-runs.js';
import { gateStudy, gateStudyAsOf } from './whole-study.js';

const gateRows = [
  { command: 'gate', extra: { percent: 0 }, trials: 40 },
  { command: 'gate', extra: { percent: 10 }, trials: 20 },
  { command: 'gate', extra: { percent: 30, everyMs: 60 }, trials: 20 },
] as const;

const parts: Record<string, () => unknown> = {
  truth: checkTruth,
  parser: gateRealParser,
  orders: checkOrders,
  runtimes: checkRuntimes,
  speed: () => compareSpeed('c99b043'),
  edits: checkEdits,
  commits: checkCommits,
  history: gateHistory,
  steps: findSteps,
  'no-steps': findNoSteps,
  bytes: checkAllocations,
  weighing: checkWeighingTime,
  'more-bytes': gateAllocation,
  growth: checkGrowth,
  leaks: gateLeaks,
  stalls: checkStalls,
  hyperfine: checkColdTime,
  cold: gateStartUp,
  parallel: gateParallelism,
  scatter: checkScatter,
  jobs: compareJobs,
  idle: () => measureRates(gateRows, 'idle'),
  busy: () => measureRates(gateRows, 'busy'),
  crowded: () =>
    measureRates(
      gateRows.map((row) => ({ ...row, trials: 2 })),
      'all CPUs busy',
    ),
  fine: () =>
    measureRates(
      [0, 5].map((percent) => ({ command: 'gate', extra: { percent }, trials: 6, threshold: 2 })),
      'idle',
    ),
  modes: () => measureRates([{ command: 'gate', extra: { percent: 100, inHalf: true }, trials: 20 }], 'idle'),
  compare: () =>
    measureRates(
      [0, 30].map((percent) => ({ command: 'compare', extra: { percent }, trials: 3 })),
      'idle',
    ),
  unchanged: () => gateStudy('unchanged'),
  changed: () => gateStudy('changed'),
  affected: () => gateStudy('affected'),
  'first-release': () => gateStudyAsOf('7fcf048'),
  'second-release': () => gateStudyAsOf('32f66b2'),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown === undefined) {
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]!();
} else {
  console.error(`Unknown part '${unknown}'. The parts are ${Object.keys(parts).join(', ')}.`);
  process.exitCode = 2;
}
