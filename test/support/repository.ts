import { execFileSync } from 'node:child_process';
import { cli } from './cli.js';
import { folderWith } from './files.js';

export const gitIn =
  (cwd) =>
  (...args) =>
    execFileSync(
      'git',
      [
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.invalid',
        '-c',
        'commit.gpgSign=false',
        ...args,
      ],
      { cwd, encoding: 'utf8', stdio: 'pipe' },
    );

/** A repository with one commit of the given files. */
export function repository(files) {
  const folder = folderWith(files);
  const git = gitIn(folder);
  const commit = () => git('add', '.') + git('commit', '--quiet', '-m', 'change');
  git('init', '--quiet', '--initial-branch=main');
  commit();
  return { folder, git, commit };
}

export const verdictsOf = ({ changes }) =>
  Object.fromEntries(changes.map(({ series, verdict }) => [series, verdict]));

/** Gates, and adds the parsed comparison and its verdicts where there is one. */
export async function gate(cwd, ...args) {
  const outcome = await cli(cwd, 'gate', '--format', 'json', ...args);
  const comparison = outcome.stdout && JSON.parse(outcome.stdout);
  return { ...outcome, comparison, verdicts: comparison && verdictsOf(comparison) };
}

/** A library whose cost is exact: it takes `slots` array slots for each item. */
export const library = (slots) => `export const make = (size) => new Array(size * ${slots}).fill(0);`;

/** A suite that weighs the library at `from`. */
export const suiteOn = (from, { name = 'a', items = 'size' } = {}) => `import { make } from '${from}';
export default { id: 'test.${name}', unit: 'bytes', sizes: [400], series: {
  ${name}: ({ size }) => ({ build: () => make(${items}), checksum: () => ${items} }) } };`;
