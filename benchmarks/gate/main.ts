// `npm run bench:gate [-- PART…]`: checks the harness against known amounts of work. Linux, two cores or more.
import { gateCommands } from './commands.js';
import { checkAllocations } from './costs/allocation.js';
import { checkGrowth } from './costs/growth.js';
import { gateLeaks } from './costs/leaks.js';
import { checkStalls } from './costs/stalls.js';
import { measureRates } from './error-rates.js';
import { checkCommits, checkEdits } from './reach/soundness.js';
import { checkReleases } from './speed/releases.js';
import { compareSpeed } from './speed/speed.js';
import { checkTruth } from './truth/check.js';

const parts: Record<string, () => unknown> = {
  speed: compareSpeed,
  rates: measureRates,
  commands: gateCommands,
  releases: checkReleases,
  truth: checkTruth,
  edits: checkEdits,
  commits: checkCommits,
  bytes: checkAllocations,
  growth: checkGrowth,
  leaks: gateLeaks,
  stalls: checkStalls,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown === undefined) {
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]!();
} else {
  console.error(`Unknown part '${unknown}'. The parts are ${Object.keys(parts).join(', ')}.`);
  process.exitCode = 2;
}
