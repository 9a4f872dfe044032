import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A folder of the given files, removed after the test. Its name has a space and an accent on purpose. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pbds tést-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Anything but text and bytes is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
}

/** A results file's content. `series` maps each name to a function of size and round. */
export function madeResult(
  series,
  { sizes = [100, 400, 1600], rounds = 5, control = () => 10, ...more } = {},
) {
  const byRound = (value) => Array.from({ length: rounds }, (_, round) => value(round));
  return {
    ...{
      formatVersion: 1,
      id: 'made.up',
      title: 'Made up',
      description: '',
      unit: 'ns',
      per: 'op',
      sizes,
      seed: 1,
    },
    charts: [{ file: 'made.up.png', series: Object.keys(series) }],
    measuredAt: '2026-01-01T00:00:00.000Z',
    environment: {
      tool: '0.1.0',
      node: '20.0.0',
      v8: '11',
      os: 'linux x64',
      cpu: 'CPU',
      cores: 2,
      pinned: true,
    },
    corpus: { name: 'text', sha256: '00', words: 1 },
    settings: { rounds, passes: 1, sliceMs: 1, warmupMs: 1, memoryLimitMb: 64, nodeArgs: [] },
    sourceHash: '',
    control: byRound(control),
    series: Object.entries(series).map(([name, value], style) => ({
      ...{ name, style, baseline: style === 0 },
      points: sizes.map((size) => ({ size, checksum: '1', samples: byRound((round) => value(size, round)) })),
    })),
    ...more,
  };
}
