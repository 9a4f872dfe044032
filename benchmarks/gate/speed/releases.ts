// The gate's verdicts across real releases, against the ratio in settled plain processes.
// RELEASES_ONLY narrows it to "tuning" or "held out".
import { join } from 'node:path';
import { changesOf, cli, narrowed, printHead, printRow, scratch, writeScratch } from '../trial.js';
import { PlainProcess } from '../truth/plain-processes.js';
import { heldOut } from './held-out.js';
import { libraries, type Library } from './libraries.js';
import { suiteFile, writeProject } from './projects.js';

const pairCount = 2;
const turnCount = 12;
const settleSeconds = 2.5;

function across(name: string, earlier: string, later: string): [string, Library] {
  return [name, { ...libraries[name]!, versions: [earlier, later] }];
}

const sets: Record<string, Record<string, Library>> = {
  tuning: Object.fromEntries([
    across('acorn', '7.4.1', '8.14.0'),
    across('esprima', '4.0.0', '4.0.1'),
    across('postcss', '8.2.15', '8.4.49'),
    across('handlebars', '4.5.3', '4.7.8'),
    across('markdown-it', '12.3.2', '14.1.0'),
    across('marked', '9.1.6', '15.0.4'),
    across('yaml', '2.0.1', '2.6.1'),
    across('js-yaml', '4.0.0', '4.1.0'),
    across('json5', '2.1.3', '2.2.3'),
    across('papaparse', '5.3.2', '5.4.1'),
    across('htmlparser2', '7.2.0', '9.1.0'),
    across('semver', '7.3.8', '7.6.3'),
    across('qs', '6.9.7', '6.13.1'),
  ]),
  'held out': heldOut,
};

/** The later release's time over the earlier one's, in pairs of plain processes that take turns. */
async function plainRatio(folders: readonly string[], name: string, series: string): Promise<number> {
  const ratios: number[] = [];
  for (let pair = 0; pair < pairCount; pair++) {
    const starting = folders.map((folder) => {
      writeScratch(
        `${folder}/work.mjs`,
        `import suite from './${suiteFile(name)}'; export const work = suite.series.${series};`,
      );
      return new PlainProcess([process.execPath], join(scratch, folder, 'work.mjs'), settleSeconds).settled();
    });
    const [earlier, later] = await Promise.all(starting);
    let earlierMs = 0;
    let laterMs = 0;
    for (let turn = 0; turn < turnCount; turn++) {
      earlierMs += await earlier!.turn();
      laterMs += await later!.turn();
    }
    for (const plain of [earlier!, later!]) plain.stop();
    ratios.push(laterMs / earlierMs);
  }
  return Math.exp(ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / pairCount);
}

const percent = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(0)}%`;

export async function checkReleases(): Promise<void> {
  printHead('set', 'series', 'releases', 'plain processes', 'the gate', 'verdict');
  for (const [label, set] of narrowed('RELEASES_ONLY', Object.entries(sets), ([key]) => key)) {
    const folders = [`${label} earlier`, `${label} later`];
    folders.forEach((folder, release) => writeProject(folder, set, release));
    const changes = changesOf(cli(folders[1]!, ['gate', '--base', `../${folders[0]!}`, '--format', 'json']));
    const names = Object.entries(set).flatMap(([name, { series }]) =>
      Object.keys(series).map((one) => [name, one] as const),
    );
    for (const [index, [name, series]] of names.entries()) {
      const { deciding, verdict } = changes[index]!;
      const plain = await plainRatio(folders, name, series);
      printRow(
        label,
        `${name} ${series}`,
        set[name]!.versions.join(' to '),
        percent(plain),
        percent(deciding.ratio.value),
        verdict,
      );
    }
  }
}
