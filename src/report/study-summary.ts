import type { Conclusions } from '../define-claim.js';
import type { TestResult } from '../results/format.js';
import { cppPlatform, runtimesOf, type Platform } from '../results/platforms.js';
import { tradeCharts, type TradeChart } from './charts/trade-chart.js';
import { answerJobs, type JobAnswer } from './jobs/answers.js';
import { cppSourceOf, evaluateClaims, type ClaimOutcome } from './verdicts.js';

/** What a report says of the study, beyond each test's figures. */
export interface StudySummary {
  runtimes: Platform[];
  /** The runtimes, and then C++ if any test or conclusion has figures for it. */
  platforms: Platform[];
  /** The answers of each runtime. */
  answers: JobAnswer[][];
  /** The jobs that no test in the folder answers. */
  openJobs: number;
  outcomes: ClaimOutcome[];
  cppSource: string;
  trades: TradeChart[];
}

export function summaryOf(results: readonly TestResult[], conclusions: Conclusions): StudySummary {
  const isMeasured = ({ test }: { test: string }): number => Number(results.some(({ id }) => id === test));
  const outcomes = conclusions.claims.some(isMeasured)
    ? evaluateClaims(conclusions, results).sort((a, b) => isMeasured(b) - isMeasured(a))
    : [];
  const runtimes = runtimesOf(results);
  const answers = answerJobs(conclusions, results, runtimes);
  const hasCpp =
    outcomes.length > 0 || results.some(({ series }) => series.some(({ role }) => role === 'cpp'));
  return {
    runtimes,
    platforms: hasCpp ? [...runtimes, { name: cppPlatform, label: 'C++' }] : runtimes,
    answers,
    openJobs: conclusions.jobs.length - answers[0]!.length,
    outcomes,
    cppSource: cppSourceOf(outcomes, conclusions),
    trades: tradeCharts(conclusions.trades, results),
  };
}
