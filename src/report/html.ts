import { readFileSync } from 'node:fs';
import type { TestResult } from '../results/format.js';
import { builtFile } from '../system/package-info.js';
import { numbersTable, provenance, rankingTable, readingGuide, winnersTable } from './analysis.js';
import { lookOf, type ChartData } from './charts/chart-config.js';
import { chartsOf } from './charts/chart-data.js';
import { remarksOnGrowth } from './growth-text.js';
import { jobsGuide, type JobTable } from './job-table.js';
import { Markup, markup, type Content } from './markup.js';
import type { StudySummary } from './study-summary.js';
import { verdictPicture } from './verdict-picture.js';
import { tallies } from './verdicts.js';
import { remarksOnTest } from './wording.js';

export const htmlSignature = '<meta name="generator" content="pbds-bench">';

/** On a phone, a 'stack' table becomes a list of cards, and a 'scroll' table keeps its columns. */
export function htmlTable(
  layout: string,
  label: string,
  { head, rows }: { head: string[]; rows: Content[][] },
): Markup {
  const cell = (content: Content, column: number): Markup =>
    layout === 'scroll'
      ? markup`<td>${content}</td>`
      : markup`<td data-label="${head[column]}">${content}</td>`;
  return markup`<div class="${layout}" role="region" aria-label="${label}"${layout === 'scroll' && markup` tabindex="0"`}><table>
<thead><tr>${head.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}</tbody></table></div>`;
}

function linkTo(id: string): Markup {
  return markup`<a href="#test-${encodeURIComponent(id)}">${id}</a>`;
}

function jobsTable({ label, columns, rows }: JobTable): Markup {
  const cellOf = (cell: JobTable['rows'][number]['cells'][number]): Content =>
    cell === undefined
      ? 'not measured'
      : markup`${cell.best.map(({ origin, className }, index) => markup`<span class="pick">${index > 0 && 'or '}${origin} <code>${className}</code></span>`)}<small>${cell.remark}</small>`;
  return htmlTable('stack jobs', `Jobs on ${label}`, {
    head: ['To', ...columns, 'Where the winner changes'],
    rows: rows.map(({ need, test, cells, change }) => [
      markup`<a href="#test-${encodeURIComponent(test)}">${need}</a>`,
      ...cells.map(cellOf),
      change,
    ]),
  });
}

function jobsSection({ jobTables: [first, ...others] }: StudySummary): Content {
  if (first === undefined) return undefined;
  return markup`<h2 id="jobs">Which container for which job</h2>
<p>On ${first.label}. ${jobsGuide(first)}</p>
${jobsTable(first)}
${others.map((other) => markup`<details><summary>On ${other.label}</summary>${jobsTable(other)}</details>`)}`;
}

function claimsSection({ outcomes, cppSource }: StudySummary, results: readonly TestResult[]): Content {
  if (outcomes.length === 0) return undefined;
  const describe = (test: string): { title: string; link: Content } => {
    const title = results.find(({ id }) => id === test)?.title;
    return { title: title ?? test, link: title === undefined ? `${test} was not run.` : linkTo(test) };
  };
  return markup`<h2 id="conclusions">Do the study's conclusions hold?</h2>
<p>The manual of GNU's C++ library draws these conclusions about its containers.
<b>${tallies(outcomes)}</b>
A mark to the right of the threshold means that a conclusion holds. Its line is the 95% interval, and one that crosses
the threshold is unclear: a tie if all of it is within 10% of the threshold, and otherwise too noisy. A close call, within about 1.2×, can turn on a busier or a quieter machine. Open a row for its figures.</p>
${verdictPicture(outcomes, describe)}
<p class="aside">${cppSource}</p>`;
}

function figure(data: ChartData): Markup {
  const toggles = data.lines.map(({ label, style, baseline }) => {
    const { colour, glyph } = lookOf(style);
    const key = markup`<span aria-hidden="true" style="color:${colour}">${baseline ? `╌${glyph}╌` : `─${glyph}─`}</span>`;
    return markup`<label class="series"><input type="checkbox" checked> ${!data.isBars && key} ${label}</label>`;
  });
  return markup`<figure data-chart="${JSON.stringify(data)}"><figcaption>${data.title}</figcaption>
<div class="plot"><canvas tabindex="0" role="img" aria-label="${data.title}. The left and right arrow keys read out values."></canvas></div>
<fieldset aria-label="What the chart shows">${toggles}
<label class="log"><input type="checkbox"${data.logY && markup` checked`}> <b>Log scale</b></label></fieldset>
<small>${data.key}</small><output aria-live="polite"></output></figure>`;
}

function testSection(result: TestResult, { trades }: StudySummary): Markup {
  const { id, title, description, series } = result;
  const legend = series.map(({ name, description, code }) => [
    markup`<b>${name}</b>`,
    description,
    code && markup`<code>${code}</code>`,
  ]);
  return markup`<section><h2 id="test-${id}">${title}${title !== id && markup` <small>${id}</small>`}</h2>
<p>${description}</p>
${[...remarksOnGrowth(result), ...remarksOnTest(result)].map((remark) => markup`<p class="remark">${remark}</p>`)}
${[...trades.filter(({ tests }) => tests[0] === id), ...chartsOf(result)]
  .map(({ data }) => data)
  .filter(({ lines }) => lines.length > 0)
  .map(figure)}
${htmlTable('scroll', `Ranking of ${id}`, rankingTable(result))}
${
  series.some((entry) => entry.description ?? entry.code) &&
  markup`<details><summary>What the names stand for</summary>
${htmlTable('stack', `Series of ${id}`, { head: ['series', 'stands for', 'made by'], rows: legend })}</details>`
}
<details><summary>All the numbers</summary>${htmlTable('scroll', `Numbers of ${id}`, numbersTable(result))}</details>
<p class="aside"><a href="#top">Back to the top</a></p></section>\n`;
}

/** One page that needs no other file. */
export function htmlReport(results: readonly TestResult[], study: StudySummary): string {
  const asset = (name: string): Markup => new Markup(readFileSync(builtFile(name), 'utf8'));
  const best = winnersTable(results);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${new Markup(htmlSignature)}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>pbds-bench results</title><style>${asset('page.css')}</style></head>
<body id="top"><header><h1>pbds-bench results</h1>
<nav>${study.jobTables.length > 0 && markup`<a href="#jobs">Which container</a>`}${study.outcomes.length > 0 && markup`<a href="#conclusions">Conclusions</a>`}<a href="#best">Every test</a></nav></header>
<main>${jobsSection(study)}${claimsSection(study, results)}
<h2 id="best">The best series in each test</h2>
${provenance(results).map((line) => markup`<p class="aside">${line}</p>`)}
<p>A tie lists every series that is not shown to be over 5% worse than the first.</p>
${htmlTable('stack best', 'Best series', { head: best.head, rows: best.rows.map(([id, ...rest]) => [linkTo(id!), ...rest]) })}
<p class="aside">${readingGuide}</p>
${results.map((result) => testSection(result, study))}</main>
<script>${asset('page.js')}</script></body></html>\n`.text;
}
