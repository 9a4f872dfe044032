import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Conclusions } from '../define-claim.js';
import type { TestResult } from '../results/format.js';
import { writeAtomically } from '../system/write-file.js';
import { chartsOf } from './charts/chart-data.js';
import { renderPng } from './charts/png.js';
import { csvColumns, resultsCsv } from './csv.js';
import { htmlReport, htmlSignature } from './html.js';
import { markdownHeading, markdownSummary } from './markdown.js';
import { checkOwnFiles } from './own-files.js';
import { summaryOf } from './study-summary.js';

/** What marks each derived file as ours, near its start. */
const signatures = {
  // A spreadsheet may have saved the file again, with other quotes and separators. An earlier release's file lacks the
  // last column.
  'results.csv': new RegExp(csvColumns.slice(0, -1).join('\\W+')),
  'summary.md': new RegExp(markdownHeading),
  'index.html': new RegExp(htmlSignature),
};

export function checkReportFiles(folder: string): void {
  checkOwnFiles(folder, signatures);
}

/**
 * Writes all the derived files for the folder's `results`. A chart is drawn only if its test is in `redraw`, or its
 * file is missing.
 */
export async function writeReport(
  folder: string,
  results: readonly TestResult[],
  conclusions: Conclusions,
  redraw?: readonly string[],
): Promise<void> {
  writeAtomically(join(folder, 'results.csv'), resultsCsv(results));
  const study = summaryOf(results, conclusions);
  const charts = results.flatMap((result) =>
    chartsOf(result).map((chart) => ({ ...chart, tests: [result.id] })),
  );
  for (const { file, data, tests } of [...charts, ...study.trades]) {
    const path = join(folder, file);
    // An earlier chart whose series were not measured this time is blanked, so that it cannot mislead.
    const isDue = existsSync(path) ? tests.some((id) => redraw?.includes(id) ?? true) : data.lines.length > 0;
    if (!isDue) continue;
    writeAtomically(path, renderPng(data));
    // Yielding lets signals be handled, and lets the canvas's native memory be freed.
    await setImmediate();
  }
  writeAtomically(join(folder, 'summary.md'), markdownSummary(results, study));
  writeAtomically(join(folder, 'index.html'), htmlReport(results, study));
}
