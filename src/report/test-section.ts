// One test on the page. Its charts, tables and remarks are all of the platform that the reader has picked.
import type { TestResult } from '../results/format.js';
import { ownPlatform, sideOf, type Platform } from '../results/platforms.js';
import { numbersTable, rankingTable } from './analysis.js';
import { chartData } from './charts/chart-data.js';
import { figure, onRuntime } from './figure.js';
import { remarksOnGrowth } from './growth-text.js';
import { htmlTable } from './html-table.js';
import type { JobAnswer } from './jobs/answers.js';
import { classTextOf, winSentence, winsTable } from './jobs/text.js';
import { markup, type Content, type Markup } from './markup.js';
import type { StudySummary } from './study-summary.js';
import { onPlatform } from './verdicts.js';
import { remarksOnTest } from './wording.js';

/** The evidence for a job's card: a chart of the containers that it chose from, and the card's own figures. */
function jobEvidence(answer: JobAnswer, side: TestResult): Markup {
  const names = answer.result.series.map(({ name }) => name);
  const data = chartData(side, { title: 'the containers to choose from', series: names }, Infinity);
  const lines = data.lines.map((line) => ({
    ...line,
    label: `${line.label} (${classTextOf(answer, line.label)})`,
  }));
  return markup`${figure({ ...data, lines }, side)}
${htmlTable('scroll wins', `The best container in ${side.id}`, winsTable(answer))}
${answer.byStretch.map((win) => markup`<p>${winSentence(win, answer.result)}</p>`)}`;
}

function partOn(
  platform: Platform,
  at: number,
  result: TestResult,
  { trades, answers }: StudySummary,
): Content {
  const side = sideOf(result, platform);
  const where = onPlatform(platform.label).replace(/^./, (first) => first.toLowerCase());
  if (side.series.length === 0) {
    const refusal = result.environment.runtimes?.find(({ name }) => name === platform.name)?.refused;
    return markup`<p>It was not measured ${where}${refusal && `: ${refusal}`}.</p>`;
  }
  const answer = answers[at]?.find((one) => one.result.id === result.id && one.bySize.length > 0);
  const isShown = (series: readonly string[]): boolean =>
    answer?.result.series.length === series.length &&
    answer.result.series.every(({ name }) => series.includes(name));
  const charts = [
    ...trades
      .filter((trade) => trade.tests[0] === result.id && trade.platform === platform.name)
      .map(({ data }) => data),
    ...side.charts.filter(({ series }) => !isShown(series)).map((chart) => chartData(side, chart)),
  ].filter(({ lines }) => lines.length > 0);
  const isOwn = platform.name === ownPlatform;
  const remarks = [
    ...(isOwn ? remarksOnGrowth(result) : []),
    ...remarksOnTest({ ...side, environment: { ...side.environment, runtimes: [] } }, { withAdvice: false }),
  ];
  return markup`${remarks.map((remark) => markup`<p class="remark">${remark}</p>`)}
${answer && jobEvidence(answer, side)}${charts.map((data) => figure(data, side))}
<h3>All series ${where}</h3>
${htmlTable('scroll ranking', `Ranking of ${result.id}`, rankingTable(isOwn ? result : side))}
<details><summary>The numbers at every size</summary>${htmlTable('scroll', `Numbers of ${result.id}`, numbersTable(side))}</details>`;
}

export function testSection(result: TestResult, study: StudySummary): Markup {
  const { id, title, description, series } = result;
  const legend = series.map(({ name, description, code }) => [
    markup`<b>${name}</b>`,
    description,
    code && markup`<code>${code}</code>`,
  ]);
  return markup`<section><h2 id="test-${id}">${title}${title !== id && markup` <small>${id}</small>`}</h2>
<p>${description}</p>
${study.platforms.map((platform, at) => onRuntime(at, partOn(platform, at, result, study)))}
${
  series.some((entry) => entry.description ?? entry.code) &&
  markup`<details><summary>Each series, and its code</summary>
${htmlTable('stack', `Series of ${id}`, { head: ['series', 'stands for', 'made by'], rows: legend })}</details>`
}
<p class="aside"><a href="#top">Back to the top</a></p></section>\n`;
}
