import colors from 'picocolors';
import type { Conclusions } from '../define-claim.js';
import type { TestResult } from '../results/format.js';
import { growthChecksOf } from '../results/growth.js';
import type { SeriesProfile } from '../results/listeners.js';
import { shortPath } from '../system/paths.js';
import { rankingTable } from './analysis.js';
import { oneLine } from './escape.js';
import { growthSentence } from './growth-text.js';
import { terminalTable, type Table } from './table.js';
import { evaluateClaims, onPlatform, readingOf, verdictText } from './verdicts.js';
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
      const { statement, node, byPlatform, isCppStored } = outcome;
      const elsewhere = byPlatform
        .slice(1, isCppStored ? -1 : undefined)
        .map(
          (other) =>
            `${onPlatform(other.label)} it ${verdictText(other).replace(/^(unclear|not)/, 'is $1')}: ${findingText(other.deciding)}`,
        );
      const why = node.verdict === 'unclear' ? `${verdictText(node).replace('unclear,', 'It is')}: ` : '';
      const details = [why + findingText(node.deciding), ...elsewhere, readingOf(outcome)].filter(Boolean);
      const lines = [
        `  ${colour[node.verdict](node.verdict.padEnd(8))} ${statement}`,
        ...details.map((line) => paint.dim(oneLine(line))),
      ];
      return lines.join(`\n${' '.repeat(11)}`);
    });
  const growthColour = { within: paint.green, unsure: paint.yellow, worse: paint.red };
  for (const check of growthChecksOf(result))
    verdicts.push(`  ${growthColour[check.verdict](oneLine(`${check.series}: ${growthSentence(check)}.`))}`);
  const table = rankingTable(result);
  return [
    paint.bold(result.id) + (result.title === result.id ? '' : `  ${oneLine(result.title)}`),
    table.rows.length > 0 ? fitted(table) : '  No series was measured.',
    ...(verdicts.length > 0 ? ['', ...verdicts] : []),
    '',
  ].join('\n');
}

export function profileReport({ test, series, file, functions }: SeriesProfile): string {
  const rows = functions.map(({ name, place, share }) => [`${(100 * share).toFixed(0)}%`, name, place]);
  const table = terminalTable({ head: ['own time', 'function', 'where'], rows });
  return `${paint.bold(oneLine(`${test} ${series}`))}  ${oneLine(shortPath(file))}\n${table}\n`;
}
