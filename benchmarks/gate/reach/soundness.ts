// Whether `--affected` ever skips a series that meets a planted slowdown.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../../src/system/package-info.js';
import { seededRandom, shuffled } from '../../../src/system/random.js';
import { cli, copyBuild, printHead, printRow, scratch, writeScratch } from '../trial.js';
import { kinds, type Kind } from './plants.js';
import { clone, picomatch, semver, type Repository } from './repositories.js';
import { countCalls, withInsertions, type Site } from './sites.js';

/** It has two copies in the scratch folder: `name`-base and `name`-current. */
interface Subject {
  name: string;
  sites: Site[];
  /** An expression for a file's `require`. */
  load: string;
  /** The built copy of this package that gates it. */
  tool: string;
}

const plantsOfEachKind = 3;
const amount = 60;

function study(): Subject {
  for (const side of ['base', 'current']) {
    copyBuild(packageRoot, `study-${side}`);
    // The plants are made in the build, so the gate must not try to build it again.
    const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as object;
    writeScratch(`study-${side}/package.json`, JSON.stringify({ ...manifest, scripts: {} }));
  }
  const tool = join(scratch, 'study-current');
  const sites = countCalls(
    'study-current',
    ['dist/containers'],
    ['--all', '--quick'],
    join(tool, 'dist/src/cli/main.js'),
  );
  return {
    name: 'study',
    sites,
    load: "process.getBuiltinModule('module').createRequire(import.meta.url)",
    tool,
  };
}

function published(repository: Repository): Subject {
  const name = repository.name.split('/')[1]!;
  clone(repository, `${name}-current`);
  cpSync(join(scratch, `${name}-current`), join(scratch, `${name}-base`), {
    recursive: true,
    verbatimSymlinks: true,
  });
  const sites = countCalls(
    `${name}-current`,
    repository.sources,
    repository.suites.flatMap((suite) => ['--suite', suite]),
  );
  return { name, sites, load: 'require', tool: packageRoot };
}

/** Returns what takes it out again. */
function plantIn(
  folder: string,
  site: Site,
  { top = '', body, member, files = {} }: ReturnType<Kind['plant']>,
): () => void {
  const file = join(folder, site.file);
  const text = readFileSync(join(scratch, file), 'utf8');
  writeScratch(
    file,
    withInsertions(text, [
      [site.top, top],
      [site.body, body],
      [site.classBody ?? 0, member ?? ''],
    ]),
  );
  for (const [name, content] of Object.entries(files)) writeScratch(join(dirname(file), name), content);
  return () => {
    writeScratch(file, text);
    for (const name of Object.keys(files))
      rmSync(join(scratch, dirname(file), name.split('/')[0]!), { recursive: true });
  };
}

/** The reason that each of `series` is measured for, or null. */
function reasonsFor(
  { name, load, tool }: Subject,
  kind: Kind,
  site: Site,
  series: string[],
): (string | null)[] {
  const undo = [
    plantIn(`${name}-base`, site, kind.plant(0, load, site)),
    plantIn(`${name}-current`, site, kind.plant(amount, load, site)),
  ];
  const partOf = (index: number): string[] => [...new Set(series.map((one) => one.split(' ')[index]!))];
  // `run` measures series beside the study's, which `gate` takes only by name.
  const named = name === 'study' ? partOf(1) : undefined;
  const request = { base: `../${name}-base`, ids: partOf(0), series: named, only: series };
  const { stdout } = cli(`${name}-current`, [JSON.stringify(request)], {
    main: join(tool, 'dist/benchmarks/gate/choose.js'),
  });
  for (const takeOut of undo) takeOut();
  const reasons = JSON.parse(stdout) as Record<string, string | null>;
  const lost = series.find((one) => !(one in reasons));
  if (lost !== undefined) throw new Error(`The gate does not have ${lost}.`);
  return series.map((one) => reasons[one] ?? null);
}

export function checkSoundness(): void {
  const subjects = [published(semver), published(picomatch), study()];
  const random = seededRandom(1);
  printHead('planted in', 'plants', 'series that meet one', 'skipped', 'chosen only because a trace failed');
  for (const [label, kind] of Object.entries(kinds)) {
    const { isMet = () => true, suits = () => true } = kind;
    const meeting = ({ calls }: Site): string[] =>
      [...calls].flatMap(([series, count]) => (isMet(count) ? [series] : []));
    const trials = subjects.flatMap((subject) =>
      shuffled(
        subject.sites.filter((site) => meeting(site).length > 0 && suits(Math.max(...site.calls.values()))),
        random,
      )
        .slice(0, plantsOfEachKind)
        .map((site) => {
          const reasons = reasonsFor(subject, kind, site, meeting(site));
          const skipped = meeting(site).filter((_, index) => reasons[index] === null);
          if (skipped.length > 0)
            console.error(`${label} at ${site.file}, offset ${site.body}, skipped ${skipped.join(', ')}`);
          return reasons;
        }),
    );
    const reasons = trials.flat();
    printRow(
      label,
      trials.length,
      reasons.length,
      reasons.filter((reason) => reason === null).length,
      reasons.filter((reason) => reason?.startsWith('could not be traced')).length,
    );
  }
}
