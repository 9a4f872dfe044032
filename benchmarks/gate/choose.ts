// What `gate --affected` would measure, without measuring it.
// Argument, as JSON: the gate's options, and `only`, the "test series" to ask about. Prints each one's reason, or null.
import { withSides, type GateOptions } from '../../src/api/gate.js';
import { chooseAffected } from '../../src/gate/affected.js';
import { pairsOf } from '../../src/gate/gate-plan.js';
import type { Pair } from '../../src/gate/pair.js';

const { only, ...options } = JSON.parse(process.argv[2]!) as GateOptions & { only?: string[] };
const nameOf = ({ test, series }: Pair): string => `${test} ${series}`;

await withSides(options, async (plan, sides, session, { progress }, comparison) => {
  const pairs = pairsOf(plan, sides, session, comparison).filter(
    (pair) => only?.includes(nameOf(pair)) ?? true,
  );
  await chooseAffected(pairs, sides, session, progress);
  console.log(
    JSON.stringify(Object.fromEntries(pairs.map((pair) => [nameOf(pair), pair.chosenFor ?? null]))),
  );
});
