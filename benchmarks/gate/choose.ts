// What `gate --affected` would measure, without measuring it.
// Argument: the gate's options, as JSON. Prints each series' reason, or null.
import { withSides } from '../../src/api/gate.js';
import type { GateOptions } from '../../src/api/options.js';
import { chooseAffected } from '../../src/gate/affected.js';
import { pairsOf } from '../../src/gate/gate-plan.js';

const options = { ...(JSON.parse(process.argv[2]!) as GateOptions), gate: { affected: true } };

await withSides(options, async (plan, sides, session, { progress }, comparison) => {
  const pairs = pairsOf(plan, sides, session, comparison);
  await chooseAffected(pairs, sides, session, progress);
  const reasons = pairs.map(({ test, series, chosenFor }) => [`${test} ${series}`, chosenFor ?? null]);
  console.log(JSON.stringify(Object.fromEntries(reasons)));
});
