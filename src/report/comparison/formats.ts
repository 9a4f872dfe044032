import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Comparison } from '../../results/comparison.js';
import { exitCodeOf } from '../../verdict/exit-code.js';
import { codeBlock, escapeMarkdown, oneLine } from '../escape.js';
import { checkOwnFiles } from '../own-files.js';
import { markdownList, markdownTable, terminalTable, type Table } from '../table.js';
import { paint } from '../terminal.js';
import { counted } from '../wording.js';
import { junitComparison } from './junit.js';
import { nextSteps } from './next-steps.js';
import { allocationWords, changesTable, explanations, headline } from './overview.js';
import { remarks } from './remarks.js';

/** The rows that fit a screen, and those that fit GitHub's summary of a step. */
const mostRows = { table: 10, markdown: 200 };

type Explanation = ReturnType<typeof explanations>[number];

function restOf({ rows }: Table, most: number): string[] {
  return rows.length > most
    ? [`And ${counted(rows.length - most, 'more row')}, which --format json lists.`]
    : [];
}

/** Returns the lines of a table whose first column has verdicts. A table without rows has no lines. */
export function terminalRows(whole: Table): string[] {
  const colours: Record<string, (text: string) => string> = {
    slower: paint.red,
    [allocationWords.slower]: paint.red,
    leaks: paint.red,
    faster: paint.green,
    unsure: paint.yellow,
  };
  const rows = whole.rows.slice(0, mostRows.table);
  const body = terminalTable({ ...whole, rows }, (cell, column) =>
    column === 0 ? (colours[cell]?.(cell) ?? cell) : cell,
  );
  return rows.length > 0 ? [body, ...restOf(whole, mostRows.table), ''] : [];
}

export function markdownRows(whole: Table): string[] {
  const rows = whole.rows.slice(0, mostRows.markdown);
  return rows.length > 0 ? [markdownTable({ ...whole, rows }), ...restOf(whole, mostRows.markdown)] : [];
}

export function explanationLines(all: readonly Explanation[]): string[] {
  return all.flatMap(({ heading, table: grown }) => [
    oneLine(heading),
    ...(grown.rows.length > 0 ? [terminalTable(grown)] : []),
    '',
  ]);
}

export function explanationMarkdown(all: readonly Explanation[]): string[] {
  return all.flatMap(({ heading, table: grown }) => [
    `**${escapeMarkdown(heading)}**`,
    ...markdownRows(grown),
  ]);
}

function table(comparison: Comparison): string {
  const lines = [
    ...terminalRows(changesTable(comparison)),
    ...explanationLines(explanations(comparison)),
    ...remarks(comparison).map(oneLine),
    ...nextSteps(comparison).flatMap(({ sentence, code }) => [
      sentence,
      ...code.map((line) => `  ${oneLine(line)}`),
    ]),
  ];
  return `${[...lines, paint.bold(oneLine(headline(comparison)))].join('\n')}\n`;
}

function markdown(comparison: Comparison): string {
  const blocks = [
    `## pbds-bench ${comparison.kind}`,
    `**${escapeMarkdown(headline(comparison))}**`,
    ...markdownRows(changesTable(comparison)),
    ...explanationMarkdown(explanations(comparison)),
    markdownList(remarks(comparison)),
    ...nextSteps(comparison).flatMap(({ sentence, code }) => [sentence, codeBlock(code.join('\n'))]),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function json(comparison: Comparison): string {
  return `${JSON.stringify({ exitCode: exitCodeOf(comparison), ...comparison }, null, 2)}\n`;
}

export const comparisonFormats = { table, markdown, json, junit: junitComparison };

/** What `--out` writes. */
export const comparisonFiles = {
  'comparison.txt': (comparison: Comparison) => stripVTControlCharacters(table(comparison)),
  'comparison.md': markdown,
  'comparison.json': json,
  'comparison.xml': junitComparison,
};

/** The text file cannot be recognised by its contents, so it counts as ours if the JSON file beside it is ours. */
export function checkComparisonFiles(folder: string): void {
  checkOwnFiles(folder, {
    'comparison.json': /^\{\s*"exitCode": \d,\s*"kind": "(gate|compare)"/,
    'comparison.md': /^## pbds-bench /,
    'comparison.xml': /<testsuite name="pbds-bench /,
    ...(!existsSync(join(folder, 'comparison.json')) && { 'comparison.txt': /(?!)/ }),
  });
}
