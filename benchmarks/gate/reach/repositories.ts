// The public repositories that `--affected` is tried on. Their install scripts never run.
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { scratch } from '../trial.js';

export interface Repository {
  name: string;
  commit: string;
  /** The folders of its library. */
  sources: string[];
  /** What that needs. */
  packages: string[];
  /** Source text that gives `lib`, and an object of functions that use it. */
  load: string;
  series: string;
}

export const semver: Repository = {
  name: 'npm/node-semver',
  commit: '6e05b76',
  sources: ['classes', 'functions', 'internal', 'ranges'],
  packages: ['lru-cache@6'],
  load: "import lib from './index.js';",
  series: `{
    parse: () => String(lib.parse('1.2.3-alpha.4+build')),
    sort: () => lib.sort(['1.2.3', '1.0.0-b', '1.0.0-a.2', '0.9.10']).join(),
    satisfies: () => lib.satisfies('1.4.0', '^1.2.0 || ~2.1.x || 3.0.0 - 3.4'),
    inc: () => lib.inc('1.2.3-rc.1', 'prerelease', 'rc') + lib.diff('1.2.3', '1.3.0-a'),
    coerce: () => String(lib.coerce('v2.5 and so on', { rtl: true })),
    subset: () => lib.subset('>=1.2.0 <1.5.0', '1.x') && lib.intersects('^1.1', '<1.3'),
  }`,
};

export const picomatch: Repository = {
  name: 'micromatch/picomatch',
  commit: '4f41a8e',
  sources: ['lib'],
  packages: [],
  load: "import lib from './index.js'; const isScript = lib('**/*.{js,ts}');",
  series: `{
    star: () => lib.makeRe('*.js').source,
    extglob: () => lib.makeRe('a/+(b|c)/!(d)/[[:alpha:]]{1..3}').source,
    scan: () => lib.scan('!./a/b/**/*.{x,y}', { tokens: true }).base,
    match: () => isScript('src/deep/file.ts'),
    options: () => lib.isMatch('a/.b', ['x', 'a/*'], { dot: true, ignore: 'c', matchBase: false }),
  }`,
};

export const markdownIt: Repository = {
  name: 'markdown-it/markdown-it',
  commit: '14.1.0',
  sources: ['lib'],
  packages: ['entities@4', 'linkify-it@5', 'mdurl@2', 'punycode.js@2', 'uc.micro@2'],
  load: "import make from './index.mjs'; const lib = make({ html: true, linkify: true, typographer: true });",
  series: `{
    emphasis: () => lib.renderInline('*a* **b** ~~c~~ "d" (c) &amp;'),
    links: () => lib.render('[a](<b> "c") ![d][e]\\n\\n[e]: f'),
    blocks: () => lib.render('# a\\n> b\\n\\n1. c\\n   - d\\n\\n    e\\n***\\n<p>'),
    table: () => lib.render('a | b\\n-- | :-:\\nc | d'),
    escape: () => lib.utils.escapeHtml('<a&b>'),
  }`,
};

export function git(folder: string, ...args: string[]): string {
  return execFileSync('git', args, { cwd: join(scratch, folder), encoding: 'utf8' }).trim();
}

/** Clones it into `folder` of the scratch folder, from GitHub or from the clones in `BENCH_CLONES`. */
export function clone({ name, commit }: Repository, folder: string): void {
  const clones = process.env.BENCH_CLONES;
  const source = clones === undefined ? `https://github.com/${name}` : join(clones, basename(name));
  git('', 'clone', '--quiet', '--no-checkout', source, folder);
  git(folder, 'checkout', '--quiet', '--detach', commit);
}

export function install(folder: string, ...packages: string[]): void {
  execFileSync('npm', [
    'install',
    '--silent',
    '--ignore-scripts',
    '--no-package-lock',
    '--prefix',
    join(scratch, folder),
    ...packages,
  ]);
}
