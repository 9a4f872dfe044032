import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ancestorsOf } from '../system/paths.js';
import { readManifest } from './manifest.js';

export interface PackageManager {
  name: keyof typeof lockFiles;
  /** The path is absolute. */
  lockFile: string | undefined;
  /** This command installs what the lock file says, or fails. Development tools are included, whatever NODE_ENV is. */
  install: string;
  /** This command does the same, but follows package.json where that no longer agrees with the lock file. */
  lenientInstall: string;
}

/** If a folder has several lock files and package.json names no manager, npm's is preferred. */
const lockFiles = {
  npm: ['npm-shrinkwrap.json', 'package-lock.json'],
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
};
const names = Object.keys(lockFiles) as PackageManager['name'][];

/** The command by which each manager runs an installed package, and never downloads one of that name. */
export const runners: Record<PackageManager['name'], string> = {
  npm: 'npx --no',
  pnpm: 'pnpm exec',
  yarn: 'yarn',
  bun: 'bun run',
};

function installCommand(
  name: PackageManager['name'],
  lockFile: string | undefined,
  declared: string,
  isStrict: boolean,
): string {
  const frozen = isStrict && lockFile !== undefined ? ' --frozen-lockfile' : '';
  if (name === 'npm') return `npm ${frozen ? 'ci' : 'install'} --include=dev`;
  if (name === 'pnpm') return `pnpm install${frozen || ' --no-frozen-lockfile'}`;
  if (name === 'bun') return `bun install${frozen}`;
  const isModern = lockFile
    ? /^__metadata:/m.test(readFileSync(lockFile, 'utf8'))
    : /^yarn@(?!1\.)/.test(declared);
  return isModern
    ? `yarn install${frozen ? ' --immutable' : ' --no-immutable'}`
    : `yarn install${frozen} --production=false`;
}

/** The manager that the folder's package.json names, or else the one whose lock file it has, or else npm. */
export function packageManagerOf(folder: string): PackageManager {
  const lockOf = (name: PackageManager['name']): string | undefined =>
    lockFiles[name].map((file) => join(folder, file)).find((path) => existsSync(path));
  const declared = readManifest(folder)?.packageManager ?? '';
  const name =
    names.find((candidate) => declared.startsWith(`${candidate}@`)) ??
    names.find(lockOf) ??
    (existsSync(join(folder, 'pnpm-workspace.yaml')) ? 'pnpm' : 'npm');
  const lockFile = lockOf(name);
  const command = (isStrict: boolean): string => installCommand(name, lockFile, declared, isStrict);
  // Inside a folder that has a workspace file, pnpm would install that workspace in place of this package.
  const isBesideWorkspace =
    name === 'pnpm' &&
    ancestorsOf(folder).findIndex((one) => existsSync(join(one, 'pnpm-workspace.yaml'))) > 0;
  const alone = isBesideWorkspace ? ' --ignore-workspace' : '';
  return { name, lockFile, install: command(true) + alone, lenientInstall: command(false) + alone };
}
