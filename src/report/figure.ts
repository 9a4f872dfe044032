// A chart on the page, with a legend that says what each name stands for. page/main.ts draws it.
import type { TestResult } from '../results/format.js';
import { lookOf, type ChartData } from './charts/chart-config.js';
import { packPlot } from './charts/packed-plot.js';
import { jsonScript, markup, type Content, type Markup } from './markup.js';

export function figure(data: ChartData, { series }: TestResult): Markup {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The page says once what each subtitle would.
  const { title, subtitle, key: guide, ...plot } = data;
  const toggles = data.lines.map(({ label, style, baseline }) => {
    const { colour, glyph } = lookOf(style);
    const key = markup`<span aria-hidden="true" style="color:${colour}">${baseline ? `╌${glyph}╌` : `─${glyph}─`}</span>`;
    const meaning = series.find(({ name }) => label === name || label.startsWith(`${name} (`))?.description;
    return markup`<label class="series"><input type="checkbox" checked> ${!data.isBars && key} ${label}${meaning && markup`<small>${meaning}</small>`}</label>`;
  });
  return markup`<figure><figcaption>${title}</figcaption>${jsonScript(packPlot(plot))}
<div class="plot"><canvas tabindex="0" role="img" aria-label="${title}. The left and right arrow keys read out values."></canvas></div>
<fieldset aria-label="What the chart shows">${toggles}
<label class="log"><input type="checkbox"${data.logY && markup` checked`}> <b>Log scale</b></label></fieldset>
<small>${guide}</small><output aria-live="polite"></output></figure>`;
}

/** Wraps content that the page shows only while that runtime is picked. The first runtime is picked at the start. */
export function onRuntime(index: number, content: Content): Markup {
  return markup`<div data-runtime="${index}"${index > 0 && markup` hidden`}>${content}</div>`;
}
