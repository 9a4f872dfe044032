import { readFileSync } from 'node:fs';
import type { TestResult } from '../results/format.js';
import type { Evaluation } from '../stats/claims.js';
import { builtFile } from '../system/package-info.js';
import {
  numbersTable,
  provenance,
  rankingTable,
  readingGuide,
  tally,
  winnersTable,
  type ClaimOutcome,
} from './analysis.js';
import { lookOf, type ChartData } from './charts/chart-config.js';
import { chartData } from './charts/chart-data.js';
import { Markup, markup, type Content } from './markup.js';
import { findingFigure, findingText, remarksOn } from './wording.js';

export const htmlSignature = '<meta name="generator" content="pbds-bench">';

/** On a phone, a 'stack' table becomes a list of cards, and a 'scroll' table keeps its columns. */
function table(layout: string, label: string, { head, rows }: { head: string[]; rows: Content[][] }): Markup {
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

function verdictCell({ verdict, deciding, findings }: Evaluation): Markup {
  const badge = markup`<span class="verdict ${verdict}">${verdict}</span>`;
  if (verdict === 'not measured') return badge;
  const kind = deciding.quantity.startsWith('slope') ? 'slope' : 'ratio';
  const parts = findings.map(
    (finding) => markup`<li><b>${finding.verdict}</b>: ${findingText(finding)}</li>`,
  );
  return markup`<details><summary>${badge} ${kind} ${findingFigure(deciding)}</summary><ul>${parts}</ul></details>`;
}

function claimsSection(outcomes: readonly ClaimOutcome[], caveat: string): Content {
  if (outcomes.length === 0) return undefined;
  const rows = outcomes.map(({ test, statement, cpp, node }) => [
    markup`${statement}<br><small>${node.verdict === 'not measured' ? test : linkTo(test)}</small>`,
    verdictCell(cpp),
    verdictCell(node),
  ]);
  return markup`<h2 id="conclusions">The study's conclusions</h2>
<p><b>On Node: ${tally(outcomes.map(({ node }) => node))}.</b> In C++: ${tally(outcomes.map(({ cpp }) => cpp))}.
Each verdict shows the figure that decided it; open one to see all its parts.</p>
${table('stack claims', 'Conclusions', { head: ['The manual says', 'C++ today (another run)', 'Node now'], rows })}
<p class="aside">${caveat}</p>`;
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
<output aria-live="polite"></output></figure>`;
}

function testSection(result: TestResult): Markup {
  const { id, title, description, series, charts } = result;
  const legend = series.map(({ name, description, code }) => [
    markup`<b>${name}</b>`,
    description,
    code && markup`<code>${code}</code>`,
  ]);
  return markup`<section><h2 id="test-${id}">${title}${title !== id && markup` <small>${id}</small>`}</h2>
<p>${description}</p>
${series.flatMap(remarksOn).map((remark) => markup`<p class="remark">${remark}</p>`)}
${charts
  .map((chart) => chartData(result, chart))
  .filter(({ lines }) => lines.length > 0)
  .map(figure)}
${table('scroll', `Ranking of ${id}`, rankingTable(result))}
${
  series.some((entry) => entry.description ?? entry.code) &&
  markup`<details><summary>What the names stand for</summary>
${table('stack', `Series of ${id}`, { head: ['series', 'stands for', 'made by'], rows: legend })}</details>`
}
<details><summary>All the numbers</summary>${table('scroll', `Numbers of ${id}`, numbersTable(result))}</details>
<p class="aside"><a href="#top">Back to the top</a></p></section>\n`;
}

/** One page that needs no other file. */
export function htmlReport(
  results: readonly TestResult[],
  outcomes: readonly ClaimOutcome[],
  caveat: string,
): string {
  const asset = (name: string): Markup => new Markup(readFileSync(builtFile(name), 'utf8'));
  const best = winnersTable(results);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${new Markup(htmlSignature)}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>pbds-bench results</title><style>${asset('page.css')}</style></head>
<body id="top"><header><h1>pbds-bench results</h1>
${provenance(results).map((line) => markup`<p class="aside">${line}</p>`)}
<nav><a href="#best">Best containers</a>${outcomes.length > 0 && markup`<a href="#conclusions">Conclusions</a>`}</nav></header>
<main>${claimsSection(outcomes, caveat)}
<h2 id="best">The best container for each workload</h2>
<p>A tie lists every series that is not shown to be over 5% worse than the first.</p>
${table('stack best', 'Best containers', { head: best.head, rows: best.rows.map(([id, ...rest]) => [linkTo(id!), ...rest]) })}
<p class="aside">${readingGuide}</p>
${results.map(testSection)}</main>
<script>${asset('page.js')}</script></body></html>\n`.text;
}
