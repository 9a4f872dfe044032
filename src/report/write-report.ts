import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Conclusions } from '../define-claim.js';
import type { TestResult } from '../results/format.js';
import { fileProblem, UserError } from '../system/user-error.js';
import { writeAtomically } from '../system/write-file.js';
import { chartsOf } from './charts/chart-data.js';
import { renderPng } from './charts/png.js';
import { csvColumns, resultsCsv } from './csv.js';
import { htmlReport, htmlSignature } from './html.js';
import { markdownHeading, markdownSummary } from './markdown.js';
import { summaryOf } from './study-summary.js';

/** What marks each derived file as ours, near its start. */
const signatures = {
  // A spreadsheet may have saved it again, with other quotes and separators. An earlier release's has no last column.
  'results.csv': new RegExp(csvColumns.slice(0, -1).join('\\W+')),
  'summary.md': new RegExp(markdownHeading),
  'index.html': new RegExp(htmlSignature),
};

function startOf(path: string): string {
  const buffer = Buffer.alloc(256);
  const file = openSync(path, 'r');
  try {
    return buffer.toString('utf8', 0, readSync(file, buffer));
  } finally {
    closeSync(file);
  }
}

/** Refuses a folder in which a report would replace someone else's file. */
export function checkReportFiles(folder: string): void {
  for (const [name, signature] of Object.entries(signatures)) {
    const path = join(folder, name);
    try {
      if (existsSync(path) && !signature.test(startOf(path))) throw new Error('pbds-bench did not write it');
    } catch (error) {
      throw new UserError(
        `Cannot replace ${path}: ${fileProblem(error)}. Move it away, or use another folder.`,
      );
    }
  }
}

/** Writes all derived files for the folder's `results`. Charts are drawn only for the tests in `redraw`, or if absent. */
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
    // Lets signals through, and the canvas's native memory be freed.
    await setImmediate();
  }
  writeAtomically(join(folder, 'summary.md'), markdownSummary(results, study));
  writeAtomically(join(folder, 'index.html'), htmlReport(results, study));
}
