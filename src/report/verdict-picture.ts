// All verdicts in one picture: a row for each conclusion, with its threshold down the middle.
import type { Evaluation } from '../stats/claims.js';
import { markup, type Content, type Markup } from './markup.js';
import { readingOf, type ClaimOutcome } from './verdicts.js';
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

function mark(side: 'node' | 'cpp', { deciding: { margin } }: Evaluation): Content {
  if (margin === undefined) return undefined;
  const [x, y] = [placeOf(margin.value), side === 'node' ? 11 : 27];
  const shape =
    side === 'node'
      ? markup`<circle cx="${x}" cy="${y}" r="5"/>`
      : markup`<rect x="${x}" y="${y}" width="9" height="9" transform="translate(-4.5 -4.5)"/>`;
  return markup`<g class="${side}"><line x1="${placeOf(margin.low)}" x2="${placeOf(margin.high)}" y1="${y}" y2="${y}"/>${shape}</g>`;
}

function badge(label: string, { verdict }: Evaluation): Markup {
  return markup`<span><small>${label}</small> <span class="verdict ${verdict}">${verdict}</span></span>`;
}

function parts(label: string, { verdict, findings }: Evaluation): Content {
  const measured = verdict === 'not measured' ? [] : findings;
  return measured.map(
    (finding) => markup`<li><b>${label}, ${finding.verdict}</b>: ${findingText(finding)}</li>`,
  );
}

function row(outcome: ClaimOutcome, test: Content): Markup {
  const { statement, node, cpp } = outcome;
  const reading = readingOf(outcome);
  return markup`<details class="claim"><summary><span class="says">${statement}${reading && markup`<small>${reading}</small>`}</span>
<svg class="strip" aria-hidden="true">${ticks.map(({ x }) => markup`<line class="tick" x1="${x}" x2="${x}" y2="100%"/>`)}${mark('node', node)}${mark('cpp', cpp)}</svg>
<span class="badges">${badge('Node', node)}${badge('C++', cpp)}</span></summary>
<ul>${parts('Node', node)}${parts('C++', cpp)}<li>${test}</li></ul></details>\n`;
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
  return markup`<div class="picture"><div class="axis"><span class="says"><span class="node">● Node</span> <span class="cpp">■ C++</span></span>
<svg aria-hidden="true"><text x="25%" y="13">← fails by</text><text x="75%" y="13">holds by →</text><text x="50%" y="30">threshold</text>
${ticks.map(({ factor, x }) => markup`<text x="${x}" y="30">${factor}×</text>`)}</svg></div>\n${rows}</div>`;
}
