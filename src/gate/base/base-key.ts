// The cache key of a base: a digest of everything that a prepared checkout depends on. A key that changes needlessly
// costs only another install and build.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { readGit } from '../../project/git.js';
import { packageManagerOf } from '../../project/package-manager.js';
import { installRootOf } from '../../project/workspace.js';
import { packageRoot, version } from '../../system/package-info.js';
import type { Commit } from './checkout.js';

/** These environment variables differ from one terminal or command to the next, and no build depends on them. */
const volatileVariable =
  /^(_|PWD|OLDPWD|SHLVL|COLUMNS|LINES|WINDOWID|(TERM|TMUX|SSH)_?\w*|npm_(command|lifecycle_\w+))$/;
/**
 * The files in which npm, pnpm and Yarn record what they have installed. A base with no lock file starts from those
 * versions.
 */
const installRecords = ['.package-lock.json', '.pnpm/lock.yaml', '.yarn-integrity', '.yarn-state.yml'];
const userSettings = ['.npmrc', '.yarnrc', '.yarnrc.yml', '.bunfig.toml'];
const tools = ['node', 'npm', 'pnpm', 'yarn', 'bun'];

/** `places` are the working tree's folders whose packages are installed in the base. */
export async function baseKeyOf(
  { hash, root }: Commit,
  preparation: string | undefined,
  places: readonly string[],
): Promise<string> {
  const installs = [
    ...new Set([process.cwd(), ...places].flatMap((place) => installRootOf(place, root) ?? [])),
  ].sort();
  const gitAnswers = await Promise.all(
    [
      ['for-each-ref', 'refs/tags'],
      ['config', '--list'],
      ['submodule', 'status', '--recursive'],
    ].map((args) =>
      args[0] === 'submodule' && !existsSync(join(root, '.gitmodules'))
        ? Promise.resolve('')
        : readGit(args, root).catch(() => ''),
    ),
  );
  const variables = Object.entries(process.env).filter(([name]) => !volatileVariable.test(name));
  const toolTimes = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) =>
      tools.map((tool) => (existsSync(join(folder, tool)) ? statSync(join(folder, tool)).ctimeMs : 0)),
    );
  const facts = [
    hash,
    process.cwd(),
    preparation,
    installs,
    gitAnswers,
    variables.sort(),
    toolTimes,
    process.versions,
    packageRoot,
    version,
  ];
  const digest = createHash('sha256').update(JSON.stringify(facts));
  const files = [
    ...installs.flatMap((folder) => [
      packageManagerOf(folder).lockFile ?? '',
      ...installRecords.map((name) => join(folder, 'node_modules', name)),
    ]),
    ...userSettings.map((name) => join(homedir(), name)),
  ];
  for (const file of files) if (existsSync(file)) digest.update(file).update(readFileSync(file));
  return digest.digest('hex').slice(0, 16);
}
