// All verdicts in one picture: a row for each conclusion, with its threshold down the middle.
import type { Evaluation } from '../stats/claims.js';
import { markup, type Content, type Markup } from './markup.js';
import { readingOf, verdictText, type ClaimOutcome } from './verdicts.js';
import { findingText } from './wording.js';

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

function row(outcome: ClaimOutcome, test: Content): Markup {
  const { statement, byPlatform } = outcome;
  const reading = readingOf(outcome);
  return markup`<details class="claim"><summary><span class="says">${statement}${reading && markup`<small>${reading}</small>`}</span>
<svg class="strip" aria-hidden="true" style="height:${rowHeight * byPlatform.length}px">${ticks.map(({ x }) => markup`<line class="tick" x1="${x}" x2="${x}" y2="100%"/>`)}${byPlatform.map(mark)}</svg>
<span class="badges">${byPlatform.map(badge)}</span></summary>
<ul>${byPlatform.map(parts)}<li>${test}</li></ul></details>\n`;
}

/** `describe` gives a test's heading, and a link to its figures. */
export function verdictPicture(
  outcomes: readonly ClaimOutcome[],
  describe: (test: string) => { title: string; link: Content },
): Markup {
  const rows = [...new Set(outcomes.map(({ test }) => test))].map((id) => {
    const { title, link } = describe(id);
    return [
      markup`<h3>${title}</h3>`,
      outcomes.filter(({ test }) => test === id).map((outcome) => row(outcome, link)),
    ];
  });
  const key = outcomes[0]!.byPlatform.map(
    ({ label }, index, { length }) =>
      markup`<span class="${classOf(index, length)}">${index < length - 1 ? '●' : '■'} ${label}</span> `,
  );
  return markup`<div class="picture"><div class="axis"><span class="says">${key}</span>
<svg aria-hidden="true"><text x="25%" y="13">← fails by</text><text x="75%" y="13">holds by →</text><text x="50%" y="30">threshold</text>
${ticks.map(({ factor, x }) => markup`<text x="${x}" y="30">${factor}×</text>`)}</svg></div>\n${rows}</div>`;
}
