// `gate --all`, on unchanged code and with more work in one container.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Comparison } from '../../src/index.js';
import { packageRoot } from '../../src/system/package-info.js';
import { cli, cloneAt, copyBuild, printHead, printRow, scratch } from './trial.js';

/** After every tenth find, finds the key of nine finds before. The same key again would cost less than a find. */
function slowTrieFind(folder: string): void {
  const path = join(scratch, folder, 'dist/containers/index.js');
  const text = readFileSync(path, 'utf8');
  const find = 'return this.find(spell(this.ordering, key))?.value;';
  if (!text.includes(find)) throw new Error(`${path} has no place for the extra work.`);
  const extra = `if (++finds === 1) earlierKey = key;
    else if (finds === 10) { finds = 0; globalThis.found = this.find(spell(this.ordering, earlierKey))?.value; }`;
  writeFileSync(path, `let finds = 0, earlierKey = '';\n${text.replace(find, extra + find)}`);
}

/** Prints a row, and keeps every series' figures in results/. */
function gateAll(label: string, folder: string, base: string, flags: string[] = []): void {
  const main = join(scratch, folder, 'dist/src/cli/main.js');
  const trial = cli(folder, ['gate', '--all', '--base', join(scratch, base), '--format', 'json', ...flags], {
    main,
  });
  const { changes, unaffected = [] } = JSON.parse(trial.stdout) as Comparison;
  const named = (verdict: string): string[] =>
    changes.filter((change) => change.verdict === verdict).map(({ test, series }) => `${test} ${series}`);
  printRow(
    label,
    named('slower').join(', ') || 'none',
    ...['unsure', 'faster', 'unchanged'].map((verdict) => named(verdict).length),
    unaffected.length,
    trial.seconds.toFixed(0),
  );
  writeFileSync(join(packageRoot, 'results', `gate-${folder}.json`), trial.stdout);
}

const head = ['`gate --all`', 'slower', 'unsure', 'faster', 'unchanged', 'unaffected', 'seconds'];

const labels = {
  unchanged: 'unchanged code',
  changed: "10% more work in the trie's find",
  affected: "10% more work in the trie's find, with `--affected`",
};

export function gateStudy(name: keyof typeof labels): void {
  for (const side of ['base', 'current']) copyBuild(packageRoot, `${name}-${side}`);
  if (name !== 'unchanged') slowTrieFind(`${name}-current`);
  printHead(...head);
  gateAll(labels[name], `${name}-current`, `${name}-base`, name === 'affected' ? ['--affected'] : []);
}

/** The same gate on unchanged code, as an earlier commit of this repository ran it. */
export function gateStudyAsOf(commit: string): void {
  copyBuild(join(scratch, cloneAt(commit)), `${commit}-base`);
  printHead(...head);
  gateAll(`unchanged code, by ${commit}`, commit, `${commit}-base`);
}
