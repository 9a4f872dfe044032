import type { History } from '../../results/history.js';
import { exitCodeOf } from '../../verdict/exit-code.js';
import { explanationLines, explanationMarkdown, markdownRows, terminalRows } from '../comparison/formats.js';
import { escapeMarkdown, oneLine } from '../escape.js';
import { markdownList } from '../table.js';
import { paint } from '../terminal.js';
import { causes, historyHeadline, historyRemarks, stepsTable, totalsTable } from './overview.js';

const mostFunctions = { table: 2, markdown: 5 };

function table(history: History): string {
  const lines = [
    ...terminalRows(stepsTable(history, true)),
    ...explanationLines(causes(history, mostFunctions.table).slice(-5)),
    ...terminalRows(totalsTable(history)),
    ...historyRemarks(history).map(oneLine),
    paint.bold(oneLine(historyHeadline(history))),
  ];
  return `${lines.join('\n')}\n`;
}

function markdown(history: History): string {
  const blocks = [
    '## pbds-bench history',
    `**${escapeMarkdown(historyHeadline(history))}**`,
    ...markdownRows(totalsTable(history)),
    ...markdownRows(stepsTable(history, false)),
    ...explanationMarkdown(causes(history, mostFunctions.markdown)),
    markdownList(historyRemarks(history)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function json(history: History): string {
  return `${JSON.stringify({ exitCode: exitCodeOf(history.comparison), ...history }, null, 2)}\n`;
}

export const historyFormats = { table, markdown, json };
