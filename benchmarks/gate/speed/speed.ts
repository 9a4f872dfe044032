// How long this build's commands take, against those of an earlier commit.
// SPEED_ONLY narrows it to a list of trials, or to "this" build alone.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Comparison, History } from '../../../src/index.js';
import { packageRoot } from '../../../src/system/package-info.js';
import { cli, narrowed, printHead, printRow, scratch, writeScratch } from '../trial.js';
import { libraries, shortTasks, type Library } from './libraries.js';
import { editLibraries, suiteFile, writeProject } from './projects.js';

/** The last commit whose gate waited for the JIT in every process. */
const earlierCommit = '7e94818';

/** Every fifth call parses twice. */
const fifthMoreWork = `
const parseOnce = module.exports;
let calls = 0;
module.exports = (text) => (++calls % 5 === 0 && parseOnce(text), parseOnce(text));
`;

interface SpeedTrial {
  label: string;
  /** Makes the folder that the command runs in, and returns the command. `build` is the package that will run it. */
  prepare: (folder: string, build: string) => string[];
}

function gateOfEdits(folder: string, chosen: Record<string, Library>): string[] {
  for (const side of [`${folder}-base`, folder]) writeProject(side, chosen);
  editLibraries(`${folder}-base`, folder, chosen, 1);
  return ['gate', '--base', join(scratch, `${folder}-base`), '--format', 'json'];
}

function inEmptyFolder(folder: string, args: string[]): string[] {
  writeScratch(`${folder}/bench.config.json`, '{}');
  return args;
}

const trials: Record<string, SpeedTrial> = {
  harmless: {
    label: '`gate`: 20 series of 13 libraries, each with a harmless edit',
    prepare: (folder) => gateOfEdits(folder, libraries),
  },
  slower: {
    label: 'The same, and one series has 20% more work',
    prepare(folder) {
      const args = gateOfEdits(folder, libraries);
      appendFileSync(join(scratch, folder, 'node_modules/qs/lib/parse.js'), fifthMoreWork);
      return args;
    },
  },
  short: {
    label: '`gate`: 16 short tasks of 4 libraries, each with a harmless edit',
    prepare: (folder) => gateOfEdits(folder, shortTasks),
  },
  all: {
    label: '`gate --all`: the study against a copy of itself',
    prepare(folder, build) {
      for (const name of ['dist', 'package.json'])
        cpSync(join(build, name), join(scratch, `${folder}-base`, name), { recursive: true });
      symlinkSync(join(build, 'node_modules'), join(scratch, `${folder}-base/node_modules`));
      return inEmptyFolder(folder, [
        'gate',
        '--all',
        '--base',
        join(scratch, `${folder}-base`),
        '--format',
        'json',
      ]);
    },
  },
  history: {
    label: '`history`: 2 series over 6 releases of markdown-it',
    prepare(folder) {
      writeProject(folder, { 'markdown-it': libraries['markdown-it']! });
      const versions = 'markdown-it@12.3.2,13.0.0,13.0.1,13.0.2,14.0.0,14.1.0';
      return [
        'history',
        '--suite',
        suiteFile('markdown-it'),
        '--versions',
        versions,
        '--out',
        'out',
        '--format',
        'json',
      ];
    },
  },
  find: {
    label: '`run hash.int_find`',
    prepare: (folder) => inEmptyFolder(folder, ['run', 'hash.int_find']),
  },
  quick: {
    label: '`run --all --quick`',
    prepare: (folder) => inEmptyFolder(folder, ['run', '--all', '--quick']),
  },
};

function buildEarlier(): string {
  const cwd = join(scratch, 'earlier');
  execFileSync('git', ['clone', '--quiet', '--no-checkout', packageRoot, cwd]);
  execFileSync('git', ['checkout', '--quiet', '--detach', earlierCommit], { cwd });
  execFileSync('npm', ['ci', '--silent'], { cwd, stdio: 'ignore' });
  return cwd;
}

function verdictsIn(stdout: string): string {
  if (!stdout.startsWith('{')) return '';
  const result = JSON.parse(stdout) as Comparison | History;
  const verdicts = ('totals' in result ? result.totals : result.changes).map(({ verdict }) => verdict);
  const counts = [...new Set(verdicts)]
    .sort()
    .map((one) => `${verdicts.filter((other) => other === one).length} ${one}`);
  return [...counts, ...('steps' in result ? [`${result.steps.length} steps`] : [])].join(', ');
}

export function compareSpeed(): void {
  const earlier = process.env.SPEED_ONLY?.split(',').includes('this') ? undefined : buildEarlier();
  printHead(
    'command',
    `seconds at ${earlierCommit}`,
    'seconds now',
    'ratio',
    'verdicts then',
    'verdicts now',
  );
  for (const [name, { label, prepare }] of narrowed('SPEED_ONLY', Object.entries(trials), ([key]) => key)) {
    const [before, now] = [earlier, packageRoot].map((build, index) => {
      if (build === undefined) return { seconds: NaN, stdout: '' };
      const { bin } = JSON.parse(readFileSync(join(build, 'package.json'), 'utf8')) as {
        bin: { 'pbds-bench': string };
      };
      return cli(`${name}-${index}`, prepare(`${name}-${index}`, build), {
        main: join(build, bin['pbds-bench']),
      });
    });
    const seconds = [before!, now!].map((trial) => trial.seconds.toFixed(1));
    printRow(
      label,
      ...seconds,
      (now!.seconds / before!.seconds).toFixed(3),
      verdictsIn(before!.stdout),
      verdictsIn(now!.stdout),
    );
  }
}
