// What `gate --affected` would measure, without measuring it.
// Argument: the base. Prints each series' reason, or null.
import { withSides } from '../../src/api/gate.js';
import { silence } from '../../src/api/planning.js';
import { resolveOptions } from '../../src/config/options.js';
import { pairsOf } from '../../src/gate/pairs.js';
import { selectPairs } from '../../src/gate/select.js';

const options = resolveOptions({ gate: { affected: true } });

await withSides(process.argv[2]!, {}, options, silence, async ({ scope, sides, session }) => {
  const pairs = pairsOf(scope.plan, sides, [], session);
  const { differences } = await selectPairs(pairs, sides, session);
  const reasons = pairs.map((pair) => [`${pair.test} ${pair.series}`, differences.get(pair)?.kind ?? null]);
  console.log(JSON.stringify(Object.fromEntries(reasons)));
});
