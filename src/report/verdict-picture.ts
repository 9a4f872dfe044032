// All verdicts in one picture: a row for each conclusion, with its threshold down the middle.
import type { TestResult } from '../results/format.js';
import { cppPlatform, prefixOf, sideOf, type Platform } from '../results/platforms.js';
import { seriesIn, type Evaluation } from '../stats/claims.js';
import { chartData } from './charts/chart-data.js';
import { figure, onRuntime } from './figure.js';
import { linkToTest } from './link.js';
import { markup, type Content, type Markup } from './markup.js';
import { onPlatform, readingOf, verdictText, type ClaimOutcome } from './verdicts.js';
import { findingText, listed } from './wording.js';

const widestFactor = 8;
const tickFactors = [1.2, 2, widestFactor];

/** A margin's place, in percent of the width. The square root gives room to the close calls. */
function placeOf(margin: number): string {
  const reach = Math.sqrt(Math.min(Math.abs(margin) / Math.log(widestFactor), 1));
  return `${(50 + 46 * Math.sign(margin) * reach).toFixed(1)}%`;
}

const ticks = tickFactors.flatMap((factor) =>
  [-1, 1].map((side) => ({ factor, x: placeOf(side * Math.log(factor)) })),
);

const rowHeight = 19;

/** C++ is the last platform. */
function classOf(index: number, count: number): string {
  return index === count - 1 ? 'cpp' : index === 0 ? 'node' : `runtime${(index - 1) % 3}`;
}

function mark(
  { deciding: { margin } }: Evaluation,
  index: number,
  { length }: readonly Evaluation[],
): Content {
  if (margin === undefined) return undefined;
  const [x, y] = [placeOf(margin.value), `${((100 * (index + 0.5)) / length).toFixed(1)}%`];
  const shape =
    index < length - 1
      ? markup`<circle cx="${x}" cy="${y}" r="5"/>`
      : markup`<rect x="${x}" y="${y}" width="9" height="9" transform="translate(-4.5 -4.5)"/>`;
  return markup`<g class="${classOf(index, length)}"><line x1="${placeOf(margin.low)}" x2="${placeOf(margin.high)}" y1="${y}" y2="${y}"/>${shape}</g>`;
}

type Labelled = ClaimOutcome['byPlatform'][number];

function badge(evaluation: Labelled): Markup {
  return markup`<span><small>${evaluation.label}</small> <span class="verdict ${evaluation.verdict}">${verdictText(evaluation)}</span></span>`;
}

function parts({ label, verdict, findings }: Labelled): Content {
  const measured = verdict === 'not measured' ? [] : findings;
  return measured.map(
    (finding) => markup`<li><b>${label}, ${finding.verdict}</b>: ${findingText(finding)}</li>`,
  );
}

/** A chart of just the series that a runtime's verdict rests on. */
function evidence(outcome: ClaimOutcome, result: TestResult, runtime: Platform, index: number): Content {
  const { verdict, findings, deciding } = outcome.byPlatform[index]!;
  if (verdict === 'not measured') return markup`<p>${onPlatform(runtime.label)}, it was not measured.</p>`;
  if (runtime.name === cppPlatform && outcome.isCppStored)
    return markup`<p>This verdict is from stored figures, which have no chart. What decides it: ${findingText(deciding)}.</p>`;
  const judged = [...new Set(findings.flatMap(({ check }) => seriesIn(check)))];
  const documented = [...new Set(seriesIn(outcome.check))];
  const standIns = judged.filter((name) => !documented.includes(name));
  const side = sideOf(result, runtime);
  const series = judged.map((name) => prefixOf(runtime.name) + name);
  return markup`${figure(chartData(side, { title: 'the series that decide it', series }, Infinity), side)}
${standIns.length > 0 && markup`<p class="remark">The manual's chart does not have ${listed(standIns)}. Some of our containers compare numbers and strings by a shortcut, which would decide the matter against one that has none. In such a pair, both are judged without it.</p>`}
<p>What decides it: ${findingText(deciding)}.</p>`;
}

function row(outcome: ClaimOutcome, result: TestResult | undefined, runtimes: readonly Platform[]): Markup {
  const { test, statement, byPlatform } = outcome;
  const reading = readingOf(outcome);
  const verdicts = byPlatform.map(({ verdict }) => verdict).join();
  const body = result
    ? markup`${runtimes.map((runtime, index) => onRuntime(index, evidence(outcome, result, runtime, index)))}
<p>${linkToTest(test, `The whole test, ${test}`)}</p>`
    : markup`<p>${test} was not run.</p>`;
  return markup`<details class="claim" data-verdicts="${verdicts}"><summary><span class="says">${statement}${reading && markup`<small>${reading}</small>`}</span>
<svg class="strip" aria-hidden="true" style="height:${rowHeight * byPlatform.length}px">${ticks.map(({ x }) => markup`<line class="tick" x1="${x}" x2="${x}" y2="100%"/>`)}${byPlatform.map(mark)}</svg>
<span class="badges">${byPlatform.map(badge)}</span></summary>
${body}<details><summary>Every comparison</summary><ul>${byPlatform.map(parts)}</ul></details></details>\n`;
}

export function verdictPicture(
  outcomes: readonly ClaimOutcome[],
  results: readonly TestResult[],
  runtimes: readonly Platform[],
): Markup {
  const rows = [...new Set(outcomes.map(({ test }) => test))].map((id) => {
    const result = results.find((one) => one.id === id);
    const own = outcomes.filter(({ test }) => test === id);
    return markup`<div class="claims"><h3>${result?.title ?? id}</h3>${own.map((outcome) => row(outcome, result, runtimes))}</div>`;
  });
  const key = outcomes[0]!.byPlatform.map(
    ({ label }, index, { length }) =>
      markup`<span class="${classOf(index, length)}">${index < length - 1 ? '●' : '■'} ${label}</span> `,
  );
  return markup`<div class="picture"><div class="axis"><span class="says">${key}</span>
<svg aria-hidden="true"><text x="25%" y="13">← fails by</text><text x="75%" y="13">holds by →</text><text x="50%" y="30">threshold</text>
${ticks.map(({ factor, x }) => markup`<text x="${x}" y="30">${factor}×</text>`)}</svg></div>\n${rows}</div>`;
}
