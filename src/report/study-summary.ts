import type { TradeChart } from './charts/trade-chart.js';
import type { JobTable } from './job-table.js';
import type { ClaimOutcome } from './verdicts.js';

/** What a report says of the study, beyond each test's figures. */
export interface StudySummary {
  /** One for each runtime that has answers. */
  jobTables: JobTable[];
  outcomes: ClaimOutcome[];
  cppSource: string;
  trades: TradeChart[];
}
