import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { inStudyOrder, studyConclusions } from '../../src/api/study.js';
import { comparisonFormats } from '../../src/report/comparison/formats.js';
import { htmlReport } from '../../src/report/html.js';
import { summaryOf } from '../../src/report/study-summary.js';
import { readResults } from '../../src/results/read.js';
import { cli } from '../support/cli.js';
import { published } from '../support/fake-gate.js';
import { folderWith, madeResult, root } from '../support/files.js';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);
if (!executablePath)
  process.stderr.write('\nSKIPPING the tests of index.html: there is no chromium on PATH.\n\n');

const hostile = '</script><img src=x onerror="document.title=1">&amp;\'';

describe.skipIf(!executablePath)('index.html', () => {
  let browser;
  beforeAll(
    async () =>
      void (browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })),
  );
  afterAll(() => browser?.close());

  async function open(viewport) {
    const joins = madeResult(
      { pairing_heap: () => 1, binary_heap: () => 3 },
      { id: 'priority_queue.text_join', charts: [] },
    );
    [joins.series[0].code, joins.series[1].code] = [hostile, 'slow()'];
    const folder = folderWith({
      'priority_queue.text_join.json': joins,
      'made.up.json': madeResult(
        { [hostile]: () => 10, tied: () => 10.1 },
        { title: hostile, description: hostile, per: hostile },
      ),
    });
    cpSync(join(root, 'test/fixtures/results-v1'), folder, { recursive: true });
    await cli(folder, 'report', '.');
    const page = await browser.newPage({ viewport, offline: true });
    const troubles = [];
    const url = pathToFileURL(join(folder, 'index.html')).href;
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => request.url() === url || troubles.push(request.url()));
    await page.goto(url);
    return { page, troubles };
  }

  it('opens on the jobs and the verdicts, needs no other file, and keeps names as text', async () => {
    const { page, troubles } = await open({ width: 1200, height: 800 });
    expect((await page.locator('h2').allTextContents()).slice(0, 2)).toEqual([
      'Which container for which job',
      "Do the study's conclusions hold?",
    ]);
    expect(await page.locator('.job .who').allTextContents()).toEqual([hostile, '', '']);
    expect(
      await page.locator('.claim', { hasText: 'On skewed keys' }).locator('.verdict').allTextContents(),
    ).toEqual(['holds', 'holds']);
    expect(await page.locator('.best tr', { hasText: 'tied' }).textContent()).toContain(
      `tie: ${hostile}, tied`,
    );
    await page.locator('figure').last().scrollIntoViewIfNeeded();
    await page.locator('section figure', { hasText: hostile }).locator('canvas[style]').waitFor();
    expect([await page.locator('img').count(), await page.title(), troubles]).toEqual([
      0,
      'pbds-bench results',
      [],
    ]);
  });

  it('has charts that answer to the pointer and the keyboard', async () => {
    const { page, troubles } = await open({ width: 1200, height: 800 });
    const figure = page.locator('section figure').first();
    await figure.scrollIntoViewIfNeeded();
    const canvas = figure.locator('canvas[style]');
    const picture = () => canvas.evaluate((element) => element.toDataURL());
    const redraws = async (action) => {
      const before = await picture();
      await action();
      await expect.poll(picture, { timeout: 20_000 }).not.toBe(before);
    };
    await redraws(() => canvas.press('ArrowRight'));
    expect(await figure.locator('output').textContent()).toMatch(/^n = 200, .*\nn_hash_map_ncah: \d/);
    await redraws(async () => [await page.keyboard.press('Tab'), await page.keyboard.press('Space')]);
    expect(await figure.locator('output').textContent()).not.toContain('n_hash_map_ncah');
    await redraws(() => figure.getByLabel('Log scale').press('Space'));
    await redraws(() => canvas.hover());
    expect(troubles).toEqual([]);
  });

  describe.each([1280, 360])('of the reference results, %i pixels wide,', (width) => {
    let page;
    beforeAll(async () => {
      const results = inStudyOrder(readResults(join(root, 'results/reference')));
      const html = htmlReport(results, summaryOf(results, studyConclusions()));
      page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
      const folder = mkdtempSync(join(tmpdir(), 'pbds-page-'));
      writeFileSync(join(folder, 'index.html'), html);
      await page.goto(pathToFileURL(join(folder, 'index.html')).href);
      return () => rmSync(folder, { recursive: true });
    });
    const pick = (name) => page.getByRole('radio', { name, exact: true }).check();
    const job = (need) => page.locator('.job:visible', { hasText: need });
    const isOnScreen = (locator) =>
      locator.evaluate((element) => {
        const { left, right, bottom } = element.getBoundingClientRect();
        return left >= 0 && right <= globalThis.innerWidth && bottom <= globalThis.innerHeight;
      });

    it('opens on a picture, and a key press gives the code', async () => {
      const card = job('Look up integer keys');
      expect(await isOnScreen(card.locator('.bar').last())).toBe(true);
      await card.locator('summary').press('Enter');
      expect(await card.locator('pre').first().innerText()).toMatch(
        /^import { (\w+) } from 'pbds-bench\/containers';\nnew \1\(\)$/,
      );
    });

    it('answers for Bun from the same tests, or says that it cannot', async () => {
      const tests = () => page.locator('.job:visible a').evaluateAll((all) => all.map(({ hash }) => hash));
      const onNode = await tests();
      await pick('Bun');
      expect(onNode).toEqual(expect.arrayContaining(await tests()));
      expect(await job('Look up integer keys').innerText()).toMatch(/100,000|Not measured on Bun/);
      await page.getByRole('radio').first().check();
    });

    it.each(['Node', 'Bun'])(
      "on %s, has each card's winner and factor in the section that it links to",
      async (runtime) => {
        await pick(runtime);
        const cards = await page.locator('.job:visible:has(a)').evaluateAll((all) =>
          all.map((card) => {
            const texts = (parent, selector) =>
              [...parent.querySelectorAll(selector)].map((one) => one.textContent);
            const section = card.ownerDocument.getElementById(
              card.querySelector('a').hash.slice(1),
            ).parentElement;
            const part = section.querySelector('[data-runtime]:not([hidden])');
            return {
              bars: [...card.querySelectorAll('.win')].map((bar) => texts(bar, '.size, .bar, .who')),
              rows: [...part.querySelectorAll('.wins tbody tr')].map((row) => texts(row, 'td')),
              legend: texts(part.querySelector('figure'), '.series').join(),
            };
          }),
        );
        expect(cards.length).toBeGreaterThan(10);
        for (const { bars, rows, legend } of cards) {
          for (const [size, figure, who] of bars) {
            const [, container, , gain] = rows.find(([own]) => own === size);
            const expected =
              { '?': /^too noisy/, tie: /^a tie/, best: /×$/ }[figure] ?? new RegExp(`^${figure}$`);
            expect([gain, container, legend]).toEqual([
              expect.stringMatching(expected),
              expect.stringContaining(who),
              expect.stringContaining(who),
            ]);
            if (figure === '?') expect(who).toBe('');
          }
        }
        await pick('Node');
      },
    );

    it('keeps the runtime in the address, and shows only its figures', async () => {
      await pick('C++');
      await page.reload();
      expect(page.url()).toContain('runtime=cpp');
      const names = await page.locator('.ranking:visible td:first-child').allTextContents();
      expect([names.length > 100, names.filter((name) => !name.startsWith('cpp_'))]).toEqual([true, []]);
      await pick('fails');
      expect(
        new Set(await page.locator('.claim:visible .badges > :last-child .verdict').allTextContents()),
      ).toEqual(new Set(['fails']));
      await pick('all');
      await pick('Node');
    });

    it.runIf(width > 1000)('has no table that overflows', async () => {
      const overflowing = (all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.ariaLabel);
      expect(await page.locator('.scroll:visible').evaluateAll(overflowing)).toEqual([]);
    });

    it('filters the conclusions, and opens each on the series that it was judged on', async () => {
      await pick('fails');
      const verdicts = await page.locator('.claim:visible .badges > :first-child .verdict').allTextContents();
      expect(new Set(verdicts)).toEqual(new Set(['fails']));
      await pick('all');
      const claim = page.locator('.claim', { hasText: 'Red-black beats splay, the ordered vector' });
      await claim.locator('summary').first().click();
      await claim.locator('figure:visible canvas[style]').waitFor();
      expect(await claim.locator('.series:visible').allInnerTexts()).toContainEqual(
        expect.stringMatching(/rb_tree_cmp_map\s+Red-black tree map, ordered by a compare callback/),
      );
      expect(await claim.locator('.remark:visible').innerText()).toContain('does not have rb_tree_cmp_map');
    });

    it("shows a ranking's first figure without a swipe", async () => {
      const cell = page.locator('section .ranking td:nth-child(2)').first();
      await cell.evaluate((element) => element.closest('.scroll').scrollIntoView());
      expect(await isOnScreen(cell)).toBe(true);
    });
  });

  it('draws every chart for print', async () => {
    const { page } = await open({ width: 1200, height: 300 });
    await page.pdf();
    expect(await page.locator('figure:visible canvas:not([style])').count()).toBe(0);
  });

  it('fits a phone', async () => {
    const { page } = await open({ width: 360, height: 700 });
    await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
  });

  it('and JUnit reports keep names as text', async () => {
    const comparison = {
      ...published([]),
      failures: [{ test: 'a', series: hostile, cause: '\0\uffff]]>' }],
    };
    const page = await browser.newPage();
    const read = (xml) =>
      new globalThis.DOMParser()
        .parseFromString(xml, 'text/xml')
        .querySelector('testcase:has(error)')
        .getAttribute('name');
    expect(await page.evaluate(read, comparisonFormats.junit(comparison))).toBe(hostile);
  });
});
