// The page's first picture: a card for each job, with a bar for the winner's gain at each size.
import { linkToTest } from '../link.js';
import { markup, type Content, type Markup } from '../markup.js';
import { formatCount } from '../wording.js';
import type { JobAnswer, Win } from './answers.js';
import {
  containerText,
  factorText,
  isNoisy,
  isTie,
  limitText,
  decidedIn,
  sizesText,
  winSentence,
} from './text.js';

const mostBars = 5;
/** A bar grows with its gain up to this factor. For a larger gain, it ends in an arrow. */
const longestGain = 4;

/** Picks the first win, the last, and evenly spaced ones between them. */
function shownOf(wins: readonly Win[]): Win[] {
  const count = Math.min(wins.length, mostBars);
  return Array.from(
    { length: count },
    (_, at) => wins[Math.round((at * (wins.length - 1)) / (count - 1 || 1))]!,
  );
}

/** It is empty where the result is too noisy to have a winner. */
function winnerText(win: Win | undefined): string {
  return win === undefined || isNoisy(win) ? '' : containerText(win.winner);
}

function bar(win: Win, isNewWinner: boolean, { usual }: JobAnswer): Markup {
  const isUsual = win.winner.series === usual?.series;
  const gain = isUsual || isTie(win) ? 1 : win.gain.value;
  const share = ((Math.min(gain, longestGain) - 1) / (longestGain - 1)).toFixed(2);
  const kind = [isUsual && 'usual', gain > longestGain && 'beyond'].filter(Boolean).join(' ');
  const figure = isTie(win) ? (isNoisy(win) ? '?' : 'tie') : isUsual ? 'best' : `${factorText(win)}×`;
  return markup`<span class="win${isNewWinner && ' new'}"><span class="size">${formatCount(win.sizes[0]!)}</span>
<span class="track"><span class="bar ${kind}" style="--share:${share}">${figure}</span></span>
<span class="who">${isNewWinner && winnerText(win)}</span></span>`;
}

function card(answer: JobAnswer, runtime: string): Markup {
  const { job, result, usual, byStretch } = answer;
  const wins = shownOf(answer.bySize);
  const bars = wins.map((win, at) => bar(win, winnerText(win) !== winnerText(wins[at - 1]), answer));
  const against = wins.length > 0 && `against ${usual ? containerText(usual) : 'the next best'}`;
  return markup`<details class="job"><summary><span class="need">${job.need} <small>${against}</small></span>
${bars}<small class="limit">${limitText(answer, runtime)}</small></summary>
${decidedIn(answer).map((win) => markup`<small>${sizesText(win)}:</small><pre>${win.winner.code.map((line) => markup`<code>${line}</code>`)}</pre>`)}
${byStretch.map((win) => markup`<p>${winSentence(win, result)}</p>`)}
${wins.length > 0 && markup`<p>${linkToTest(result.id, 'The chart and the numbers')}</p>`}</details>\n`;
}

export function jobsPicture(answers: readonly JobAnswer[], runtime: string): Content {
  return markup`<div class="jobs">${answers.map((answer) => card(answer, runtime))}</div>`;
}
