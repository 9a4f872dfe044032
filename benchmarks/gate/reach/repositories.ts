// The public repositories that `--affected` is tried on. Their install scripts never run.
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { scratch, writeScratch } from '../trial.js';

export interface Repository {
  name: string;
  commit: string;
  suites: string[];
  /** The folders whose packages the suites need. */
  installs: string[];
  /** Where its library is. */
  sources: string[];
}

export const semver: Repository = {
  name: 'npm/node-semver',
  commit: '6e05b76',
  suites: ['benchmarks/bench-*.js'],
  installs: [],
  sources: ['classes', 'functions', 'internal'],
};

export const picomatch: Repository = {
  name: 'micromatch/picomatch',
  commit: '4f41a8e',
  suites: ['bench/index.js'],
  installs: ['bench'],
  sources: ['lib'],
};

export function git(folder: string, ...args: string[]): string {
  return execFileSync('git', args, { cwd: join(scratch, folder), encoding: 'utf8' }).trim();
}

/** Clones it into `folder` of the scratch folder, from GitHub or from the clones in `BENCH_CLONES`. */
export function clone({ name, commit, suites, installs }: Repository, folder: string): void {
  const clones = process.env.BENCH_CLONES;
  const source = clones === undefined ? `https://github.com/${name}` : join(clones, basename(name));
  git('', 'clone', '--quiet', '--no-checkout', source, folder);
  git(folder, 'checkout', '--quiet', '--detach', commit);
  writeScratch(`${folder}/bench.config.json`, JSON.stringify({ suites }));
  for (const install of installs)
    execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--no-package-lock'], {
      cwd: join(scratch, folder, install),
    });
}
