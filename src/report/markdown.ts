import type { TestResult } from '../results/format.js';
import type { Evaluation } from '../stats/claims.js';
import {
  provenance,
  rankingTable,
  readingGuide,
  tally,
  winnersTable,
  type ClaimOutcome,
} from './analysis.js';
import { escapeMarkdown } from './escape.js';
import { markdownList, markdownTable } from './table.js';
import { findingText, remarksOn } from './wording.js';

export const markdownHeading = '# pbds-bench results';

function verdictCell({ verdict, deciding }: Evaluation): string {
  return verdict === 'not measured' ? verdict : `${verdict}: ${findingText(deciding)}`;
}

function claimsSection(outcomes: readonly ClaimOutcome[], caveat: string): string[] {
  if (outcomes.length === 0) return [];
  const rows = outcomes.map(({ test, statement, cpp, node }) => [
    test,
    statement,
    verdictCell(cpp),
    verdictCell(node),
  ]);
  return [
    "## The study's conclusions",
    `On Node: ${tally(outcomes.map(({ node }) => node))}. In C++: ${tally(outcomes.map(({ cpp }) => cpp))}.`,
    markdownTable({ head: ['test', 'the manual says', 'C++ today (another run)', 'Node now'], rows }),
    escapeMarkdown(caveat),
  ];
}

function testSection(result: TestResult, drawn: ReadonlySet<string>): string[] {
  const link = (file: string): string =>
    encodeURIComponent(file).replaceAll('(', '%28').replaceAll(')', '%29');
  return [
    `## ${escapeMarkdown(result.id)}`,
    result.description && `**Workload:** ${escapeMarkdown(result.description)}`,
    markdownTable(rankingTable(result)),
    markdownList(result.series.flatMap(remarksOn)),
    ...result.charts
      .filter(({ file }) => drawn.has(file))
      .map(({ file }) => `![${escapeMarkdown(file)}](${link(file)})`),
  ];
}

export function markdownSummary(
  results: readonly TestResult[],
  outcomes: readonly ClaimOutcome[],
  caveat: string,
  drawn: ReadonlySet<string>,
): string {
  const blocks = [
    markdownHeading,
    markdownList(provenance(results)),
    readingGuide,
    ...claimsSection(outcomes, caveat),
    '## The best container for each workload',
    markdownTable(winnersTable(results)),
    ...results.flatMap((result) => testSection(result, drawn)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
