import type { SeriesResult, TestResult } from '../results/format.js';
import type { Evaluation } from '../stats/claims.js';
import { provenance, rankingTable, readingGuide, winnersTable } from './analysis.js';
import { chartsOf } from './charts/chart-data.js';
import { escapeMarkdown } from './escape.js';
import { jobsGuide, originOf, type StudySummary } from './job-answers.js';
import { markdownList, markdownTable } from './table.js';
import { readingOf, tally } from './verdicts.js';
import { findingText, remarksOn } from './wording.js';

export const markdownHeading = '# pbds-bench results';

function jobsSection({ answers }: StudySummary): string[] {
  if (answers.length === 0) return [];
  const callOf = (series: SeriesResult): string => series.code! + originOf(series);
  const rows = answers.map(({ job, best, runnerUp }) => [
    job.need,
    best.map(callOf).join(' or '),
    runnerUp ? `${callOf(runnerUp.series)} takes ${runnerUp.factor.toFixed(1)} times as long` : '',
  ]);
  return [
    '## Which container for which job',
    jobsGuide(answers),
    markdownTable({ head: ['to', 'use', 'next best'], rows }),
  ];
}

function verdictCell({ verdict, deciding }: Evaluation): string {
  return verdict === 'not measured' ? verdict : `${verdict}: ${findingText(deciding)}`;
}

function claimsSection({ outcomes, cppSource }: StudySummary): string[] {
  if (outcomes.length === 0) return [];
  const rows = outcomes.map((outcome) => [
    outcome.test,
    outcome.statement,
    verdictCell(outcome.node),
    verdictCell(outcome.cpp),
    readingOf(outcome),
  ]);
  return [
    "## The study's conclusions",
    `On Node: ${tally(outcomes.map(({ node }) => node))}. In C++: ${tally(outcomes.map(({ cpp }) => cpp))}.`,
    markdownTable({ head: ['test', 'the manual says', 'on Node', 'in C++', 'so'], rows }),
    escapeMarkdown(cppSource),
  ];
}

function testSection(result: TestResult): string[] {
  const link = (file: string): string =>
    encodeURIComponent(file).replaceAll('(', '%28').replaceAll(')', '%29');
  return [
    `## ${escapeMarkdown(result.id)}`,
    result.description && `**Workload:** ${escapeMarkdown(result.description)}`,
    markdownTable(rankingTable(result)),
    markdownList(result.series.flatMap(remarksOn)),
    ...chartsOf(result)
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
    ...results.flatMap(testSection),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
