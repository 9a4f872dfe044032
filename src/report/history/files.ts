// A history's files: its figures, a chart for each test, and a page that needs no other file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { History } from '../../results/history.js';
import { builtFile } from '../../system/package-info.js';
import { writeAtomically } from '../../system/write-file.js';
import { renderPng } from '../charts/png.js';
import { titleOf } from '../comparison/names.js';
import { htmlTable } from '../html-table.js';
import { htmlSignature } from '../html.js';
import { Markup, markup } from '../markup.js';
import { checkOwnFiles } from '../own-files.js';
import { historyChart } from './chart.js';
import { historyFormats } from './formats.js';
import { causes, historyHeadline, historyRemarks, stepsTable, totalsTable } from './overview.js';

export const historyPage = 'history.html';

export function checkHistoryFiles(folder: string): void {
  checkOwnFiles(folder, {
    'history.json': /^\{\s*"exitCode": \d,\s*"totals"/,
    'history.progress': /^[\da-f]{64}/,
    [historyPage]: new RegExp(htmlSignature),
  });
}

function testSection(history: History, test: string, png: Buffer): Markup {
  const isOwn = (one: { test: string }): boolean => one.test === test;
  const own = { ...history, totals: history.totals.filter(isOwn), steps: history.steps.filter(isOwn) };
  const title = titleOf(history.comparison, test);
  return markup`<section><h2>${title}</h2>
<img style="max-width:100%" alt="${title} over the versions. The tables below have its figures." src="data:image/png;base64,${png.toString('base64')}">
${htmlTable('scroll', `Totals of ${title}`, totalsTable(own))}
${own.steps.length > 0 && markup`<h3>Steps</h3>${htmlTable('scroll', `Steps of ${title}`, stepsTable(own, false))}`}
${causes(own, Infinity).map(({ heading, table }) => markup`<h4>${heading}</h4>${htmlTable('scroll', heading, table)}`)}</section>\n`;
}

function unmeasuredSection({ unbuilt, gaps, versions, comparison }: History): Markup | false {
  const labelOf = (at: string): string => versions.find(({ name }) => name === at)!.label;
  return (
    unbuilt.length + gaps.length > 0 &&
    markup`<h2>What could not be measured</h2>
${unbuilt.map(({ at, cause }) => markup`<details><summary>${labelOf(at)} could not be built</summary>${cause.split('\n').map((line) => markup`<code>${line}</code><br>`)}</details>`)}
${gaps.map((gap) => markup`<p>${titleOf(comparison, gap.test)} ${gap.series}, at ${gap.versions.map(labelOf).join(', ')}: ${gap.cause}.</p>`)}`
  );
}

export async function writeHistory(folder: string, history: History): Promise<void> {
  writeAtomically(join(folder, 'history.json'), historyFormats.json(history));
  const sections: Markup[] = [];
  const stepCount = (test: string): number => history.steps.filter((step) => step.test === test).length;
  for (const test of [...new Set(history.curves.map((curve) => curve.test))].sort(
    (a, b) => stepCount(b) - stepCount(a),
  )) {
    const png = renderPng(historyChart(history, test));
    writeAtomically(join(folder, `history.${test}.png`), png);
    sections.push(testSection(history, test, png));
    // Yielding lets signals be handled, and lets the canvas's native memory be freed.
    await setImmediate();
  }
  const page = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${new Markup(htmlSignature)}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>pbds-bench history</title><style>${new Markup(readFileSync(builtFile('page.css'), 'utf8'))}</style></head>
<body><header><h1>pbds-bench history</h1></header><main>
<p><b>${historyHeadline(history)}</b></p>
${historyRemarks(history).map((remark) => markup`<p class="remark">${remark}</p>`)}
<p class="aside">Each total and each step was measured between just its two versions, and its brackets hold its interval. The charts are rougher.</p>
${sections}${unmeasuredSection(history)}</main></body></html>\n`;
  writeAtomically(join(folder, historyPage), page.text);
}
