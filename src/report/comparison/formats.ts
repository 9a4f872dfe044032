import { exitCodeOf, type Comparison } from '../../results/comparison.js';
import { escapeMarkdown, oneLine } from '../escape.js';
import { markdownList, markdownTable, terminalTable } from '../table.js';
import { paint } from '../terminal.js';
import { junitComparison } from './junit.js';
import { allocationWords, changesTable, explanations, headline } from './overview.js';
import { remarks } from './remarks.js';

function table(comparison: Comparison): string {
  const colours: Record<string, (text: string) => string> = {
    slower: paint.red,
    [allocationWords.slower]: paint.red,
    faster: paint.green,
    unsure: paint.yellow,
  };
  const changes = changesTable(comparison);
  const body = terminalTable(changes, (cell, column) =>
    column === 0 ? (colours[cell]?.(cell) ?? cell) : cell,
  );
  const reasons = explanations(comparison).flatMap(({ heading, table: grown }) => [
    oneLine(heading),
    ...(grown.rows.length > 0 ? [terminalTable(grown)] : []),
    '',
  ]);
  const lines = [
    ...(changes.rows.length > 0 ? [body, ''] : []),
    ...reasons,
    ...remarks(comparison).map(oneLine),
  ];
  return `${[...lines, paint.bold(oneLine(headline(comparison)))].join('\n')}\n`;
}

function markdown(comparison: Comparison): string {
  const changes = changesTable(comparison);
  const blocks = [
    `## pbds-bench ${comparison.kind}`,
    `**${escapeMarkdown(headline(comparison))}**`,
    changes.rows.length > 0 && markdownTable(changes),
    ...explanations(comparison).flatMap(({ heading, table: grown }) => [
      `**${escapeMarkdown(heading)}**`,
      grown.rows.length > 0 && markdownTable(grown),
    ]),
    markdownList(remarks(comparison)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function json(comparison: Comparison): string {
  return `${JSON.stringify({ exitCode: exitCodeOf(comparison), ...comparison }, null, 2)}\n`;
}

export const comparisonFormats = { table, markdown, json, junit: junitComparison };

/** What `--out` writes. */
export const comparisonFiles = {
  'comparison.md': markdown,
  'comparison.json': json,
  'comparison.xml': junitComparison,
};
