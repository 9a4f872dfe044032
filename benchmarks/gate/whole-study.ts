// `gate --all`, on unchanged code and with more work in one container.
import { appendFileSync, cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/system/package-info.js';
import { changesOf, cli, cloneAt, printHead, printRow, scratch } from './trial.js';

/** After every tenth find, finds the key of nine finds before. The same key again would cost less than a find. */
const slowerTrieFind = `
const plainGet = PatTrieMap.prototype.get;
let finds = 0, earlierKey = '';
PatTrieMap.prototype.get = function (key) {
  if (++finds === 1) earlierKey = key;
  else if (finds === 10) { finds = 0; globalThis.found = plainGet.call(this, earlierKey); }
  return plainGet.call(this, key);
};
`;

function copyBuild(from: string, folder: string): void {
  for (const name of ['package.json', 'dist', 'data'])
    cpSync(join(from, name), join(scratch, folder, name), { recursive: true });
  symlinkSync(join(from, 'node_modules'), join(scratch, folder, 'node_modules'));
}

/** Prints a row, and keeps every series' figures in results/. */
function gateAll(label: string, folder: string, base: string): void {
  const main = join(scratch, folder, 'dist/src/cli/main.js');
  const trial = cli(folder, ['gate', '--all', '--base', join(scratch, base), '--format', 'json'], { main });
  const changes = changesOf(trial);
  const named = (verdict: string): string[] =>
    changes.filter((change) => change.verdict === verdict).map(({ test, series }) => `${test} ${series}`);
  printRow(
    label,
    named('slower').join(', ') || 'none',
    ...['unsure', 'faster', 'unchanged'].map((verdict) => named(verdict).length),
    trial.seconds.toFixed(0),
  );
  writeFileSync(join(packageRoot, 'results', `gate-${folder}.json`), trial.stdout);
}

const head = ['`gate --all`', 'slower', 'unsure', 'faster', 'unchanged', 'seconds'];

export function gateStudy(isChanged: boolean): void {
  const name = isChanged ? 'changed' : 'unchanged';
  for (const side of ['base', 'current']) copyBuild(packageRoot, `${name}-${side}`);
  if (isChanged)
    appendFileSync(join(scratch, `${name}-current/dist/containers/trie/trie-containers.js`), slowerTrieFind);
  printHead(...head);
  gateAll(
    isChanged ? "10% more work in the trie's find" : 'unchanged code',
    `${name}-current`,
    `${name}-base`,
  );
}

/** The same gate on unchanged code, as an earlier commit of this repository ran it. */
export function gateStudyAsOf(commit: string): void {
  copyBuild(join(scratch, cloneAt(commit)), `${commit}-base`);
  printHead(...head);
  gateAll(`unchanged code, by ${commit}`, commit, `${commit}-base`);
}
