import type { Comparison, SeriesChange } from '../../results/comparison.js';
import type { SeriesName } from '../../results/series-name.js';
import { sum } from '../../stats/estimate.js';
import { failingGrowth, failsGate, forbiddenGaps, isEmpty, suspectsIn } from '../../verdict/exit-code.js';
import { growthSentence } from '../growth-text.js';
import { markup, type Markup } from '../markup.js';
import { headline, sentence, verdictsOf } from './overview.js';

// JUnit readers show a missing time as NaN, and some throw on a failure element that has no text.
function testCase({ test, series, seconds = 0 }: SeriesName & { seconds?: number }, body: Markup): Markup {
  return markup`    <testcase classname="${test}" name="${series}" time="${seconds.toFixed(3)}">${body}</testcase>\n`;
}

function isUnsure({ verdict, accepted }: SeriesChange): boolean {
  return verdict === 'unsure' && !accepted;
}

export function junitComparison(comparison: Comparison): string {
  const { changes, strict, kind, unaffected = [], added, notes } = comparison;
  const forbidden = forbiddenGaps(comparison);
  const uncompared = comparison.uncompared?.filter((one) => !forbidden.includes(one)) ?? [];
  const missing = strict ? [] : comparison.missing;
  const gone = strict ? comparison.missing.map((name) => ({ ...name, cause: 'only the base has it' })) : [];
  const errors =
    isEmpty(comparison) && comparison.failures.length + failingGrowth(comparison).length === 0
      ? [{ test: 'pbds-bench', series: kind, cause: headline(comparison) }]
      : [...comparison.failures, ...forbidden, ...gone];
  const judged = [
    ...changes.map((change) => ({
      name: change,
      message: verdictsOf([change]).map(sentence).join('; '),
      fails: failsGate(change, strict) || suspectsIn(comparison).includes(change),
      isOpen: isUnsure(change),
    })),
    ...(comparison.growth ?? []).map((check) => ({
      name: { test: check.test, series: `${check.series} (growth)` },
      message: growthSentence(check),
      fails: failingGrowth(comparison).includes(check),
      isOpen: check.verdict === 'unsure',
    })),
  ];
  const outcomeOf = ({ message, fails, isOpen }: (typeof judged)[number]): Markup => {
    if (fails) return markup`<failure message="${message}">${message}</failure>`;
    return isOpen ? markup`<skipped message="${message}"/>` : markup`<system-out>${message}</system-out>`;
  };
  const cases = [
    ...judged.map((one) => testCase(one.name, outcomeOf(one))),
    ...errors.map((error) => testCase(error, markup`<error message="${error.cause}">${error.cause}</error>`)),
    ...uncompared.map((name) => testCase(name, markup`<skipped message="${name.cause}"/>`)),
    ...unaffected.map((name) => testCase(name, markup`<skipped message="unaffected"/>`)),
    ...added.map((name) => testCase(name, markup`<skipped message="new"/>`)),
    ...missing.map((name) => testCase(name, markup`<skipped message="missing"/>`)),
  ];
  const failures = judged.filter(({ fails }) => fails).length;
  const skipped =
    uncompared.length +
    unaffected.length +
    added.length +
    missing.length +
    judged.filter(({ isOpen, fails }) => isOpen && !fails).length;
  const time = sum(changes.map(({ seconds = 0 }) => seconds)).toFixed(3);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites time="${time}">
  <testsuite name="pbds-bench ${kind}" tests="${cases.length}" failures="${failures}" errors="${errors.length}" skipped="${skipped}" time="${time}">
${cases}    <system-out>${notes.join(' ')}</system-out>
  </testsuite>
</testsuites>\n`.text;
}
