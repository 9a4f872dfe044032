import { readFileSync } from 'node:fs';
import type { TestResult } from '../results/format.js';
import { sideOf, type Platform } from '../results/platforms.js';
import { builtFile } from '../system/package-info.js';
import { provenance, readingGuide, winnersTable } from './analysis.js';
import { onRuntime } from './figure.js';
import { htmlTable } from './html-table.js';
import { jobsPicture } from './jobs/picture.js';
import { linkToTest } from './link.js';
import { Markup, markup, type Content } from './markup.js';
import type { StudySummary } from './study-summary.js';
import { testSection } from './test-section.js';
import { verdictPicture } from './verdict-picture.js';
import { onPlatform, tallies } from './verdicts.js';
import { counted } from './wording.js';

export const htmlSignature = '<meta name="generator" content="pbds-bench">';

/** A group of radio buttons, of which the first is selected. */
function picker(
  name: string,
  legend: string,
  choices: readonly (readonly [value: string, label: string])[],
): Markup {
  const buttons = choices.map(
    ([value, label], index) =>
      markup`<label><input type="radio" name="${name}" value="${value}" autocomplete="off"${index === 0 && markup` checked`}> ${label}</label>`,
  );
  return markup`<span class="picker" role="radiogroup" aria-label="${legend}"><b>${legend}</b> ${buttons}</span>`;
}

function jobsSection({ platforms, answers, openJobs }: StudySummary): Content {
  if (answers[0]!.length === 0) return undefined;
  const cardsOn = ({ label }: Platform, at: number): Content =>
    answers[at]
      ? jobsPicture(answers[at], label)
      : markup`<p>These cards choose among JavaScript containers, so pick a JavaScript runtime to see them.</p>`;
  return markup`<h2 id="jobs">Which container for which job</h2>
<p class="aside">Each bar is the winner's gain at that size, so 2× means half of the time or of the memory. A ? means that the result was too noisy to name a winner. Open a job for its code.</p>
${platforms.map((platform, at) => onRuntime(at, cardsOn(platform, at)))}
<p class="aside">To install our containers, run <code>npm pack</code> in a clone of pbds-bench, and then <code>npm install ./pbds-bench-*.tgz</code> with that file in your project.</p>
${openJobs > 0 && markup`<p class="aside">${counted(openJobs, 'more job was', 'more jobs were')} not measured. The tests <code>scale.*</code> and <code>observe.*</code> cover them.</p>`}`;
}

function claimsSection(
  { outcomes, cppSource, platforms }: StudySummary,
  results: readonly TestResult[],
): Content {
  if (outcomes.length === 0) return undefined;
  const verdicts = ['holds', 'fails', 'unclear'].map((verdict) => [verdict, verdict] as const);
  const ofTests = outcomes.filter(({ isExtra }) => !isExtra);
  const ofChapter = outcomes.filter(({ isExtra }) => isExtra);
  const tally = (some: typeof outcomes, source: string): Content =>
    some.length > 0 &&
    markup`<p>It draws ${counted(some.length, 'conclusion')} ${source}. <b>${tallies(some)}</b></p>`;
  return markup`<h2 id="conclusions">Do the study's conclusions hold?</h2>
<p>pb_ds is a library of containers in GNU's C++ compiler, and ours follow its designs. Its manual has a study of their speed.</p>
${tally(ofTests, 'from its 25 tests')}${tally(ofChapter, 'in its closing chapter')}
<p class="aside">A conclusion holds if its mark is to the right of the threshold. The line is its 95% confidence interval. If that crosses
the threshold, the verdict is unclear: a tie if all of the interval is within 10% of the threshold, and otherwise too noisy. A result within about 1.2× of the threshold can differ on another machine. Open a row for its chart.</p>
${picker('verdict', 'Show', [['', 'all'], ...verdicts])}
${verdictPicture(outcomes, results, platforms)}
<p class="aside">${cppSource}</p>`;
}

function winnersOn(platform: Platform, results: readonly TestResult[]): Content {
  const measured = results.filter((result) => sideOf(result, platform).series.length > 0);
  const { head, rows } = winnersTable(measured.map((result) => sideOf(result, platform)));
  const linked = rows.map(([id, ...rest], at) => [linkToTest(id!, measured[at]!.title), ...rest]);
  return markup`<p>${onPlatform(platform.label)}, ${counted(measured.length, 'test was', 'tests were')} measured. A tie lists every series that is not shown to be over 5% worse than the first.</p>
${rows.length > 0 && htmlTable('stack best', 'Best series', { head, rows: linked })}`;
}

/** One page that needs no other file. */
export function htmlReport(results: readonly TestResult[], study: StudySummary): string {
  const asset = (name: string): Markup => new Markup(readFileSync(builtFile(name), 'utf8'));
  const { platforms } = study;
  const hasJobs = study.answers[0]!.length > 0;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${new Markup(htmlSignature)}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>pbds-bench results</title><style>${asset('page.css')}</style></head>
<body id="top"><header><h1>pbds-bench results</h1>
<p>${hasJobs ? 'Which JavaScript container is best for your job and your size, by measurement.' : 'How the series of each test compare, by measurement.'}</p></header>
<nav>${
    platforms.length > 1 &&
    picker(
      'runtime',
      'Runtime',
      platforms.map(({ name, label }) => [name || 'default', label]),
    )
  }${hasJobs && markup`<a href="#jobs">Jobs</a>`}${study.outcomes.length > 0 && markup`<a href="#conclusions">Conclusions</a>`}<a href="#best">Every test</a></nav>
<main>${jobsSection(study)}${claimsSection(study, results)}
<h2 id="best">The best series in each test</h2>
${platforms.map((platform, at) => onRuntime(at, winnersOn(platform, results)))}
<p class="aside">${readingGuide}</p>
<details${provenance(results).length === 1 && markup` open`}><summary>Where and how these were measured</summary>${provenance(results).map((line) => markup`<p class="aside">${line}</p>`)}</details>
${results.map((result) => testSection(result, study))}</main>
<script>${asset('page.js')}</script></body></html>\n`.text;
}
