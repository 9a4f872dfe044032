// The report page's script. Only the charts need it, and the rest of the page works without it.
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import { barConfig } from '../charts/bar-config.js';
import { chartConfig, datasetsPerLine, type Plot, type Line } from '../charts/chart-config.js';
import { unpackPlot, type PackedPlot } from '../charts/packed-plot.js';
import { followPickers } from './pickers.js';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
);

const fontFamily = Chart.defaults.font.family ?? 'sans-serif';

const format = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 4 });

function valueText({ y, low, high, note }: Line['points'][number]): string {
  return `${format(y)} [${format(low)}, ${format(high)}]${note === undefined ? '' : ` at ${note}`}`;
}

type Drawn = Pick<Chart, 'destroy' | 'setActiveElements' | 'update'>;

const drawn = new WeakSet<HTMLElement>();

function activate(figure: HTMLElement): void {
  if (drawn.has(figure)) return;
  drawn.add(figure);
  const data = unpackPlot(JSON.parse(figure.querySelector('script')!.text) as PackedPlot);
  const canvas = figure.querySelector('canvas')!;
  const readout = figure.querySelector('output')!;
  const logSwitch = figure.querySelector<HTMLInputElement>('.log input')!;
  const toggles = [...figure.querySelectorAll<HTMLInputElement>('.series input')];
  const sizes = [...new Set(data.lines.flatMap(({ points }) => points.map(({ x }) => x)))].sort(
    (a, b) => a - b,
  );
  const visibleLines = (): Line[] => data.lines.filter((_, index) => toggles[index]!.checked);
  const placeText = (x: number): string =>
    data.xLabel === undefined ? `n = ${x.toLocaleString('en-US')}` : `${format(x)} ${data.xLabel}`;
  let chart: Drawn | undefined;
  let cursor = -1;

  function readOut(index: number): void {
    cursor = Math.min(Math.max(index, 0), sizes.length - 1);
    const size = sizes[cursor]!;
    const values = visibleLines().flatMap(({ label, points }) =>
      points.filter(({ x }) => x === size).map((point) => `${label}: ${valueText(point)}`),
    );
    const marked = visibleLines().flatMap(({ points }, line) => {
      const at = points.findIndex(({ x }) => x === size);
      return at < 0 || data.isBars ? [] : [{ datasetIndex: line * datasetsPerLine, index: at }];
    });
    chart?.setActiveElements(marked);
    chart?.update();
    readout.textContent = [data.isBars ? data.yLabel : `${placeText(size)}, ${data.yLabel}`, ...values].join(
      '\n',
    );
  }

  function drawBars(shown: Plot): Drawn {
    const config = barConfig(shown, 1, fontFamily);
    config.options.maintainAspectRatio = false;
    canvas.parentElement!.style.height = `${80 + 28 * shown.lines.length}px`;
    return new Chart(canvas, config);
  }

  function drawLines(shown: Plot): Drawn {
    const config = chartConfig(shown, 1, fontFamily);
    config.options.maintainAspectRatio = false;
    config.options.interaction = { mode: 'nearest', intersect: false };
    config.options.interaction.axis = 'x';
    config.options.plugins = {
      tooltip: {
        filter: ({ datasetIndex }) => datasetIndex % datasetsPerLine === 0,
        itemSort: (a, b) => (b.parsed.y ?? 0) - (a.parsed.y ?? 0),
        usePointStyle: true,
        callbacks: {
          title: ([item]) => placeText(item?.parsed.x ?? 0),
          // A narrow screen has room for the marker and the value alone.
          label: ({ dataset, raw }) =>
            ` ${valueText(raw as Line['points'][number])}  ${canvas.clientWidth > 640 ? (dataset.label ?? '') : ''}`,
        },
      },
    };
    return new Chart(canvas, config);
  }

  function draw(): void {
    chart?.destroy();
    chart = (data.isBars ? drawBars : drawLines)({ ...data, lines: visibleLines(), logY: logSwitch.checked });
    if (cursor >= 0) readOut(cursor);
  }

  figure.addEventListener('change', draw);
  canvas.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowRight' && event.key !== 'ArrowLeft') return;
    event.preventDefault();
    readOut(cursor + (event.key === 'ArrowRight' ? 1 : -1));
  });
  draw();
}

// A chart is drawn when it comes near the screen, so that a page of forty opens at once.
const observer = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      observer.unobserve(target);
      activate(target as HTMLElement);
    }
  },
  { rootMargin: '800px' },
);
const figures = [...document.querySelectorAll('figure')];
for (const figure of figures) observer.observe(figure);

// A printed page is never scrolled, so all visible charts are drawn first.
addEventListener('beforeprint', () => {
  for (const figure of figures) if (!figure.closest('[hidden], details:not([open])')) activate(figure);
});

followPickers();
