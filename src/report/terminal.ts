import colors from 'picocolors';
import type { Conclusions } from '../define-claim.js';
import type { TestResult } from '../results/format.js';
import { rankingTable } from './analysis.js';
import { oneLine } from './escape.js';
import { terminalTable, type Table } from './table.js';
import { evaluateClaims, readingOf } from './verdicts.js';
import { findingText } from './wording.js';

// picocolors would also colour a pipe whenever CI is set, and data on stdout must stay plain there.
export const paint = colors.createColors(
  colors.isColorSupported && (process.stdout.isTTY || 'FORCE_COLOR' in process.env),
);

/** A terminal that is too narrow gets the table without its last column, the growth, which the report has. */
function fitted(table: Table): string {
  const whole = terminalTable(table);
  if (
    !process.stdout.isTTY ||
    !table.head.at(-1)!.startsWith('growth') ||
    whole.split('\n').every((line) => line.length <= process.stdout.columns)
  )
    return whole;
  return terminalTable({ head: table.head.slice(0, -1), rows: table.rows.map((row) => row.slice(0, -1)) });
}

/** One test's ranking, and the verdicts on the claims that it bears on. */
export function terminalReport(result: TestResult, conclusions: Conclusions): string {
  const colour = { holds: paint.green, fails: paint.red, unclear: paint.yellow, 'not measured': paint.dim };
  const claims = conclusions.claims.filter(({ test }) => test === result.id);
  const verdicts = evaluateClaims({ ...conclusions, claims }, [result])
    .filter(({ node }) => node.verdict !== 'not measured')
    .map((outcome) => {
      const { statement, node, cpp, isCppStored } = outcome;
      const inCpp = isCppStored
        ? ''
        : `In C++ it ${cpp.verdict.replace(/^(unclear|not)/, 'is $1')}: ${findingText(cpp.deciding)}`;
      const details = [findingText(node.deciding), inCpp, readingOf(outcome)].filter(Boolean);
      const lines = [
        `  ${colour[node.verdict](node.verdict.padEnd(8))} ${statement}`,
        ...details.map((line) => paint.dim(line)),
      ];
      return lines.join(`\n${' '.repeat(11)}`);
    });
  const table = rankingTable(result);
  return [
    paint.bold(result.id) + (result.title === result.id ? '' : `  ${oneLine(result.title)}`),
    table.rows.length > 0 ? fitted(table) : '  No series was measured.',
    ...(verdicts.length > 0 ? ['', ...verdicts] : []),
    '',
  ].join('\n');
}
