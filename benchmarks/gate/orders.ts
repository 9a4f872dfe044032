// Whether the study's random orders are long enough: if a processor had learnt them, longer ones would move the ratios.
import { loadTests, silence } from '../../src/api/planning.js';
import { loadCorpus } from '../../src/config/corpus.js';
import { resolveOptions } from '../../src/config/options.js';
import { makePlan, type PlannedTest } from '../../src/config/plan.js';
import { measureRound } from '../../src/measure/kinds/index.js';
import { openSession, participantsOf, type Session } from '../../src/measure/session.js';
import { formatEstimate, formatPercentChange } from '../../src/report/wording.js';
import { exponentiate, intervalOf, mean, robustCentre, type Estimate } from '../../src/stats/estimate.js';
import { builtFile } from '../../src/system/package-info.js';
import { quarterSuffix } from './quartered-orders.js';
import { printHead, printRow } from './trial.js';

const [leastRounds, mostRounds] = [3, 12];
const module = builtFile('benchmarks/gate/quartered-orders.js');
const allowed = 1.05;

/** For each series, the log of its time with orders four times as long over its usual time. Both take turns. */
async function logChanges(
  test: PlannedTest,
  series: PlannedTest['series'],
  session: Session,
): Promise<number[]> {
  const pairs = series.map(participantsOf(test, session)).flatMap((usual) => {
    const long = {
      ...usual.assignment,
      module,
      orderFiles: undefined,
      sequenceLength: 4 * usual.assignment.sequenceLength!,
    };
    return [long.series + quarterSuffix, long.series].map((name) => ({
      ...usual,
      assignment: { ...long, series: name },
    }));
  });
  const outcomes = await measureRound(pairs, session.options.settings, session.host, { job: 0 });
  const logs = outcomes.map(({ cells, error }) => {
    if (error !== undefined) throw new Error(error);
    return mean(cells.map(({ time }) => Math.log(time!)));
  });
  return series.map((_, index) => logs[2 * index + 1]! - logs[2 * index]!);
}

/** How each series' ratio to the first one changes. Those that may be past the limit get more rounds. */
async function ratioChanges(test: PlannedTest, session: Session): Promise<[string, Estimate][]> {
  const [baseline, ...others] = test.series;
  const samples = new Map(others.map((series) => [series, [] as number[]]));
  const estimateOf = (logs: number[]): Estimate => exponentiate(intervalOf(robustCentre(logs)));
  const isInDoubt = (logs: number[]): boolean =>
    logs.length < leastRounds || Math.abs(Math.log(estimateOf(logs).value)) > 0.7 * Math.log(allowed);
  for (let round = 0; round < mostRounds; round++) {
    const doubtful = others.filter((series) => isInDoubt(samples.get(series)!));
    if (doubtful.length === 0) break;
    const [ofBaseline, ...changes] = await logChanges(test, [baseline!, ...doubtful], session);
    doubtful.forEach((series, index) => samples.get(series)!.push(changes[index]! - ofBaseline!));
  }
  return [...samples].map(([{ name }, logs]) => [name, estimateOf(logs)]);
}

export async function checkOrders(): Promise<void> {
  const options = resolveOptions({ sizes: [200, 2000], windowMs: 40 });
  const corpus = loadCorpus(options.corpus, silence.note);
  const plan = makePlan((await loadTests(options)).catalog, { all: true }, options, corpus);
  const session = await openSession(plan, options, corpus, silence);
  printHead('test', 'ratios', 'moved by over 5%', 'the one that moved most', 'by');
  for (const test of plan.filter(({ kind }) => kind === 'steady')) {
    const gapOf = ([, { value }]: [string, Estimate]): number => Math.max(value, 1 / value);
    const changes = (await ratioChanges(test, session)).sort((a, b) => gapOf(b) - gapOf(a));
    const [name, largest] = changes[0]!;
    const moved = changes.filter((change) => gapOf(change) > allowed);
    printRow(test.id, changes.length, moved.length, name, formatEstimate(largest, formatPercentChange));
  }
}
