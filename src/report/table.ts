import CliTable from 'cli-table3';
import { escapeMarkdown, oneLine } from './escape.js';

/** Plain text, to be escaped by whatever draws it. */
export interface Table {
  head: string[];
  rows: string[][];
}

export function markdownTable({ head, rows }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [head.map(escapeMarkdown), head.map(() => '---'), ...rows.map((row) => row.map(escapeMarkdown))]
    .map(line)
    .join('\n');
}

export function markdownList(items: readonly string[]): string {
  return items
    .map((item) => `- ${escapeMarkdown(item).replace(/^([-+])|^(\d+)([.)])/, '$2\\$1$3')}`)
    .join('\n');
}

const borders = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
];
const rules = ['left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid', 'middle'];

/** `paint` may colour a body cell. */
export function terminalTable(
  { head, rows }: Table,
  paint: (cell: string, column: number) => string = (cell) => cell,
): string {
  const table = new CliTable({
    head: head.map(oneLine),
    chars: Object.fromEntries([...borders, ...rules].map((name) => [name, ''])),
    style: { head: [], border: [], 'padding-left': 2, 'padding-right': 0 },
  });
  table.push(...rows.map((row) => row.map((cell, column) => paint(oneLine(cell), column))));
  return table.toString().replace(/ +$/gm, '');
}
