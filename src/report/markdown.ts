import type { TestResult } from '../results/format.js';
import { runtimesOf, sideOf } from '../results/platforms.js';
import type { Evaluation } from '../stats/claims.js';
import { provenance, rankingTable, readingGuide, winnersTable } from './analysis.js';
import { chartsOf } from './charts/chart-data.js';
import { escapeMarkdown } from './escape.js';
import { remarksOnGrowth } from './growth-text.js';
import { jobsTable } from './jobs/text.js';
import type { StudySummary } from './study-summary.js';
import { markdownList, markdownTable } from './table.js';
import { onPlatform, readingOf, tallies, verdictText } from './verdicts.js';
import { findingText, remarksOnTest } from './wording.js';

export const markdownHeading = '# pbds-bench results';

function jobsSection({ runtimes, answers }: StudySummary): string[] {
  if (answers[0]!.length === 0) return [];
  const tables = runtimes.flatMap(({ label }, at) => [
    `### On ${escapeMarkdown(label)}`,
    markdownTable(jobsTable(answers[at]!, label)),
  ]);
  return ['## Which container for which job', ...tables];
}

function verdictCell(evaluation: Evaluation): string {
  const { verdict, deciding } = evaluation;
  return verdict === 'not measured' ? verdict : `${verdictText(evaluation)}: ${findingText(deciding)}`;
}

function claimsSection({ outcomes, cppSource }: StudySummary): string[] {
  if (outcomes[0] === undefined) return [];
  const rows = outcomes.map((outcome) => [
    outcome.test,
    outcome.statement,
    ...outcome.byPlatform.map(verdictCell),
    readingOf(outcome),
  ]);
  const platforms = outcomes[0].byPlatform.map(({ label }) =>
    onPlatform(label).replace(/^./, (first) => first.toLowerCase()),
  );
  return [
    "## The study's conclusions",
    escapeMarkdown(tallies(outcomes)),
    markdownTable({ head: ['test', 'the manual says', ...platforms, 'so'], rows }),
    escapeMarkdown(cppSource),
  ];
}

function testSection(result: TestResult, { trades }: StudySummary): string[] {
  const ownTrade = trades.filter(({ tests }) => tests[0] === result.id).slice(0, 1);
  const link = (file: string): string =>
    encodeURIComponent(file).replaceAll('(', '%28').replaceAll(')', '%29');
  return [
    `## ${escapeMarkdown(result.id)}`,
    result.description && `**Workload:** ${escapeMarkdown(result.description)}`,
    markdownTable(rankingTable(result)),
    markdownList([...remarksOnGrowth(result), ...remarksOnTest(result)]),
    ...[...ownTrade, ...chartsOf(sideOf(result, runtimesOf([result])[0]!))]
      .filter(({ data }) => data.lines.length > 0)
      .map(({ file }) => `![${escapeMarkdown(file)}](${link(file)})`),
  ];
}

export function markdownSummary(results: readonly TestResult[], study: StudySummary): string {
  const blocks = [
    markdownHeading,
    markdownList(provenance(results)),
    ...jobsSection(study),
    ...claimsSection(study),
    '## The best series in each test',
    readingGuide,
    markdownTable(winnersTable(results)),
    ...results.flatMap((result) => testSection(result, study)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
