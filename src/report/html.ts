import { readFileSync } from 'node:fs';
import type { TestResult } from '../results/format.js';
import { cppPlatform, otherPlatformsOf, sideOf, type Platform } from '../results/platforms.js';
import { builtFile } from '../system/package-info.js';
import { numbersTable, provenance, rankingTable, readingGuide, winnersTable } from './analysis.js';
import { chartData } from './charts/chart-data.js';
import { figure, onRuntime } from './figure.js';
import { remarksOnGrowth } from './growth-text.js';
import type { JobAnswer } from './jobs/answers.js';
import { jobsPicture } from './jobs/picture.js';
import { linkToTest } from './link.js';
import { Markup, markup, type Content } from './markup.js';
import type { StudySummary } from './study-summary.js';
import { verdictPicture } from './verdict-picture.js';
import { tallies } from './verdicts.js';
import { counted, remarksOnTest } from './wording.js';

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

/** Radio buttons, of which the first is chosen. */
function picker(
  name: string,
  legend: string,
  choices: readonly (readonly [value: string | number, label: string])[],
): Markup {
  const buttons = choices.map(
    ([value, label], index) =>
      markup`<label><input type="radio" name="${name}" value="${value}" autocomplete="off"${index === 0 && markup` checked`}> ${label}</label>`,
  );
  return markup`<span class="picker" role="radiogroup" aria-label="${legend}"><b>${legend}</b> ${buttons}</span>`;
}

function jobsSection({ runtimes, answers, openJobs }: StudySummary): Content {
  if (answers[0]!.length === 0) return undefined;
  return markup`<h2 id="jobs">Which container for which job</h2>
<p class="aside">Each bar is the winner's gain at that size: 2× is half the time, memory or pause, and ? is too noisy to tell. Open a job for its code.</p>
${runtimes.map(({ label }, at) => onRuntime(at, jobsPicture(answers[at]!, label)))}
${openJobs > 0 && markup`<p class="aside">${counted(openJobs, 'more job was', 'more jobs were')} not measured. To add them, run <code>'scale.*' 'observe.*'</code> into this folder.</p>`}`;
}

function claimsSection(
  { outcomes, cppSource, runtimes }: StudySummary,
  results: readonly TestResult[],
): Content {
  if (outcomes.length === 0) return undefined;
  const verdicts = ['holds', 'fails', 'unclear'].map((verdict) => [verdict, verdict] as const);
  return markup`<h2 id="conclusions">Do the study's conclusions hold?</h2>
<p>pb_ds is a library of containers in GNU's C++ compiler, and ours follow its designs. Its manual has a study of their speed, which draws these conclusions.
<b>${tallies(outcomes)}</b></p>
<p class="aside">A conclusion holds if its mark is to the right of the threshold. The line is the 95% interval, and one that crosses
the threshold is unclear: a tie if all of it is within 10% of the threshold, and otherwise too noisy. A close call, within about 1.2×, can turn on another machine. Open a row for its chart.</p>
${picker('verdict', 'Show', [['', 'all'], ...verdicts])}
${verdictPicture(outcomes, results, runtimes)}
<p class="aside">${cppSource}</p>`;
}

/** The test's charts on one platform, after that of a job's containers if they would be on none. */
function figuresOn(
  platform: Platform,
  result: TestResult,
  { trades }: StudySummary,
  answers: readonly JobAnswer[] = [],
): Content {
  const side = sideOf(result, platform);
  if (side.series.length === 0) return markup`<p>It was not measured on ${platform.label}.</p>`;
  const ofJobs = answers
    .filter(
      (answer) =>
        answer.result.id === result.id && answer.result.series.some(({ role }) => role === 'candidate'),
    )
    .map((answer) => ({
      title: 'those to choose from',
      series: answer.result.series.map(({ name }) => name),
    }));
  const charts = [
    ...trades
      .filter((trade) => trade.tests[0] === result.id && trade.platform === platform.name)
      .map(({ data }) => data),
    ...[...ofJobs, ...side.charts].map((chart) => chartData(side, chart)),
  ].filter(({ lines }) => lines.length > 0);
  return charts.map((data) => figure(data, side));
}

function testSection(result: TestResult, study: StudySummary): Markup {
  const cpp = otherPlatformsOf(result).find(({ name }) => name === cppPlatform);
  const { id, title, description, series } = result;
  const legend = series.map(({ name, description, code }) => [
    markup`<b>${name}</b>`,
    description,
    code && markup`<code>${code}</code>`,
  ]);
  return markup`<section><h2 id="test-${id}">${title}${title !== id && markup` <small>${id}</small>`}</h2>
<p>${description}</p>
${[...remarksOnGrowth(result), ...remarksOnTest(result)].map((remark) => markup`<p class="remark">${remark}</p>`)}
${study.runtimes.map((runtime, at) => onRuntime(at, figuresOn(runtime, result, study, study.answers[at])))}
${htmlTable('scroll', `Ranking of ${id}`, rankingTable(result))}
${cpp && markup`<details><summary>The charts in C++</summary>${figuresOn(cpp, result, study)}</details>`}
${
  series.some((entry) => entry.description ?? entry.code) &&
  markup`<details><summary>Each series, and its code</summary>
${htmlTable('stack', `Series of ${id}`, { head: ['series', 'stands for', 'made by'], rows: legend })}</details>`
}
<details><summary>All the numbers</summary>${htmlTable('scroll', `Numbers of ${id}`, numbersTable(result))}</details>
<p class="aside"><a href="#top">Back to the top</a></p></section>\n`;
}

/** One page that needs no other file. */
export function htmlReport(results: readonly TestResult[], study: StudySummary): string {
  const asset = (name: string): Markup => new Markup(readFileSync(builtFile(name), 'utf8'));
  const best = winnersTable(results);
  const hasJobs = study.answers[0]!.length > 0;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${new Markup(htmlSignature)}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>pbds-bench results</title><style>${asset('page.css')}</style></head>
<body id="top"><header><h1>pbds-bench results</h1>
<p>${hasJobs ? 'Which JavaScript container is best for your job and your size, by measurement.' : 'How the series of each test compare, by measurement.'}</p></header>
<nav>${
    study.runtimes.length > 1 &&
    picker(
      'runtime',
      'Runtime',
      study.runtimes.map(({ label }, at) => [at, label]),
    )
  }${hasJobs && markup`<a href="#jobs">Jobs</a>`}${study.outcomes.length > 0 && markup`<a href="#conclusions">Conclusions</a>`}<a href="#best">Every test</a></nav>
<main>${jobsSection(study)}${claimsSection(study, results)}
<h2 id="best">The best series in each test</h2>
${provenance(results).map((line) => markup`<p class="aside">${line}</p>`)}
<p>These and the tests' rankings are on ${study.runtimes[0]!.label}. A tie lists every series that is not shown to be over 5% worse than the first.</p>
${htmlTable('stack best', 'Best series', { head: best.head, rows: best.rows.map(([id, ...rest]) => [linkToTest(id!), ...rest]) })}
<p class="aside">${readingGuide}</p>
${results.map((result) => testSection(result, study))}</main>
<script>${asset('page.js')}</script></body></html>\n`.text;
}
