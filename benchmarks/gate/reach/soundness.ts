// Whether `--affected` ever skips a series whose work has changed, by seeded edits and by real commits.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { builtFile } from '../../../src/system/package-info.js';
import { seededRandom, shuffled } from '../../../src/system/random.js';
import { printHead, printRow, scratch, writeScratch } from '../trial.js';
import { edits, versionsOf } from './edits.js';
import { clone, git, install, markdownIt, picomatch, semver, type Repository } from './repositories.js';

const [editsOfEachSort, commitCount] = [5, 22];
/** Short traces, and no changed file counts by itself: the terms on which the gate can miss most. None of the libraries needs a build. */
const config = {
  suites: ['suite.mjs'],
  warmupMs: 5,
  windowMs: 5,
  timeoutSeconds: 5,
  gate: { ignore: ['**'], prepare: '' },
};

interface Tally {
  changes: number;
  /** Series whose work changed, and those of them that were skipped. */
  changed: number;
  missed: number;
  /** Series whose work is the same, and those of them that were skipped. */
  same: number;
  spared: number;
}

/** What the process printed, or undefined if it failed. */
function output(script: string, folder: string, ...args: string[]): string | undefined {
  const options = {
    cwd: join(scratch, folder),
    encoding: 'utf8',
    timeout: script === 'choose.js' ? 120_000 : 5000,
  } as const;
  const { status, stdout, error } = spawnSync(
    process.execPath,
    [builtFile(`benchmarks/gate/${script}`), ...args],
    options,
  );
  // An edit may make a series hang, but never the choice of series.
  if (error && script === 'choose.js') throw error;
  return status === 0 ? stdout : undefined;
}

/** Two clones of a repository, with a suite of our own. */
class Subject {
  readonly base: string;
  readonly current: string;
  private readonly baseWork = new Map<string, string | undefined>();

  constructor(
    readonly repository: Repository,
    part: string,
  ) {
    const home = `${part}/${basename(repository.name)}`;
    this.base = `${home}/base`;
    this.current = `${home}/current`;
    if (repository.packages.length > 0) install(home, ...repository.packages);
    for (const side of [this.base, this.current]) {
      clone(repository, side);
      writeScratch(`${side}/bench.config.json`, JSON.stringify(config));
      writeScratch(
        `${side}/suite.mjs`,
        `${repository.load}\nexport default { id: 'lib', series: ${repository.series} };`,
      );
    }
  }

  checkOut(commit: string): void {
    git(this.base, 'checkout', '--quiet', '--detach', `${commit}~`);
    git(this.current, 'checkout', '--quiet', '--detach', commit);
    this.baseWork.clear();
  }

  /** Returns false, and counts nothing, if the gate refuses the sides, as it does where the suite does not load. */
  judge(tally: Tally, label: string): boolean {
    const chosen = output('choose.js', this.current, '../base');
    const reasons = Object.entries(JSON.parse(chosen ?? '{}') as Record<string, string | null>);
    if (reasons.length === 0) return false;
    tally.changes++;
    for (const [name, reason] of reasons) {
      const workOf = (side: string): string | undefined =>
        output('reach/work-done.js', side, 'suite.mjs', name.split(' ')[1]!);
      if (!this.baseWork.has(name)) this.baseWork.set(name, workOf(this.base));
      const hasChanged = workOf(this.current) !== this.baseWork.get(name);
      tally[hasChanged ? 'changed' : 'same']++;
      if (reason === null) tally[hasChanged ? 'missed' : 'spared']++;
      if (reason === null && hasChanged)
        console.error(`Skipped ${name} of ${this.repository.name}, after ${label}`);
    }
    return true;
  }
}

function printTally(label: string, fill: (tally: Tally) => void): void {
  const tally = { changes: 0, changed: 0, missed: 0, same: 0, spared: 0 };
  fill(tally);
  printRow(label, ...Object.values(tally));
}

function startTable(part: string): Subject[] {
  printHead(
    'change',
    'count',
    'series whose work changed',
    'of those, skipped',
    'the other series',
    'of those, skipped',
  );
  return [semver, picomatch, markdownIt].map((repository) => new Subject(repository, part));
}

export function checkEdits(): void {
  const [subjects, random] = [startTable('edits'), seededRandom(1)];
  for (const [label, edit] of Object.entries(edits)) {
    printTally(label, (tally) => {
      for (const subject of subjects) {
        const choices = git(subject.current, 'ls-files', ...subject.repository.sources)
          .split('\n')
          .filter((name) => /\.m?js$/.test(name))
          .flatMap((name) => {
            const [file, text] = [
              join(subject.current, name),
              readFileSync(join(scratch, subject.current, name), 'utf8'),
            ];
            return versionsOf(text, edit).map((make) => ({ file, text, make }));
          });
        const wanted = tally.changes + editsOfEachSort;
        for (const { file, text, make } of shuffled(choices, random)) {
          const edited = tally.changes < wanted ? make() : undefined;
          if (edited === undefined) continue;
          writeScratch(file, edited);
          subject.judge(tally, git(subject.current, 'diff', '--unified=0'));
          writeScratch(file, text);
        }
      }
    });
  }
}

export function checkCommits(): void {
  for (const subject of startTable('commits')) {
    const { name, sources } = subject.repository;
    printTally(`commits of ${name}`, (tally) => {
      for (const commit of git(
        subject.current,
        'rev-list',
        '--no-merges',
        `-${commitCount}`,
        'HEAD',
        '--',
        ...sources,
      ).split('\n')) {
        subject.checkOut(commit);
        subject.judge(tally, commit);
      }
    });
  }
}
