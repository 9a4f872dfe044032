// A gate's measuring and judging, on a fake host.
import { Pair } from '../../src/gate/pair.js';
import { Scheduler } from '../../src/gate/schedule.js';
import { Jobs } from '../../src/measure/jobs.js';
import { comparisonOf } from '../../src/report/comparison/publish.js';
import { judge } from '../../src/verdict/judge.js';
import { participant, settings } from './fake-host.js';

export const header = { kind: 'gate', base: 'a', current: 'b', notes: [] };

export const published = (facts, rules = {}) =>
  comparisonOf(judge(facts, { strict: false, ...rules }), header);

export function pairsNamed(names, sizes, thresholds = { time: 5 }) {
  const limits = { thresholds, verdictCount: names.length * Object.keys(thresholds).length };
  const sideOf = (name, module) => participant(name, sizes, { module });
  return names.map(
    (name) => new Pair({ base: sideOf(name, 'base'), current: sideOf(name, 'current') }, limits),
  );
}

/** Measures the pairs until each is decided or its time is up, and returns the facts. */
export async function measured(pairs, host, { settings: more, ...schedule } = {}) {
  const settingsOf = () => ({ ...settings, passes: 2, ...more });
  const scheduler = new Scheduler(pairs, { settingsOf, jobs: new Jobs(host), now: host.now, ...schedule });
  await scheduler.measureOwed();
  await scheduler.measureExtra();
  return pairs.map(({ test, series, timing }) => ({ test, series, timing }));
}
