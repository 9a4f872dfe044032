// Judges the change between two runs that were measured at different times.
import { changeInterval, judgeChange, type Change, type Rules } from './change.js';
import { verdictCentre, differenceOf, type Centre, type Estimate } from './estimate.js';

/** One log value for each round of a stored run. `control` is empty where there is none. */
export interface StoredLogs {
  series: readonly number[];
  control: readonly number[];
  /** Names the CPU, the engine and the method. */
  platform: string;
}

// Machines do not slow all code alike, so the control removes only part of a change in speed.
/** This is added to each side of the interval, even if the control did not move. */
const leastAllowance = { samePlatform: Math.log(1.02), otherPlatform: Math.log(1.1) };
/** The share of the control's own change that is added as well. */
const controlAllowance = 0.5;

/** `ratio` is corrected for the machine's speed where both runs have a control. */
function shiftOf(
  base: StoredLogs,
  current: StoredLogs,
  interval: (logRatio: Centre) => Estimate,
): { raw: number; ratio: Estimate } {
  const shift = (pick: (logs: StoredLogs) => readonly number[]): Centre =>
    differenceOf(verdictCentre(pick(current)), verdictCentre(pick(base)));
  const raw = interval(shift(({ series }) => series));
  if (base.control.length === 0 || current.control.length === 0) return { raw: raw.value, ratio: raw };
  const { value, low, high } = interval(
    shift(({ series, control }) => series.map((log, round) => log - control[round]!)),
  );
  const least = leastAllowance[base.platform === current.platform ? 'samePlatform' : 'otherPlatform'];
  const allowance = Math.exp(least + controlAllowance * Math.abs(shift(({ control }) => control).value));
  return { raw: raw.value, ratio: { value, low: low / allowance, high: high * allowance } };
}

/** The first of `scopes` must be that of all sizes. */
export function unpairedChange(
  scopes: readonly { label: string; base: StoredLogs; current: StoredLogs }[],
  rules: Rules,
): Change & { rawRatio: number } {
  const interval = (logRatio: Centre): Estimate =>
    changeInterval(logRatio, rules, scopes.length, { slower: 1, other: 1 });
  const shifts = scopes.map(({ base, current }) => shiftOf(base, current, interval));
  const ratios = scopes.map(({ label }, index) => ({ label, ratio: shifts[index]!.ratio }));
  const change = judgeChange(ratios, rules.thresholdPercent);
  return { ...change, rawRatio: shifts[ratios.indexOf(change.deciding)]!.raw };
}
