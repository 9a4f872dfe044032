// What `--affected` saves over a public repository's last commits, on its own benchmarks.
import { builtFile } from '../../../src/system/package-info.js';
import { mean } from '../../../src/stats/estimate.js';
import { changesOf, cli, printHead, printRow, writeScratch } from '../trial.js';
import { clone, git, install, picomatch } from './repositories.js';

const commitCount = 50;
/** As `init` writes it. */
const config = {
  suites: ['bench/index.js'],
  gate: { ignore: ['**/{test,tests,__tests__}/**', '*.{test,spec}.*'] },
};

export function gateHistory(): void {
  for (const side of ['history-base', 'history-current']) {
    clone(picomatch, side);
    writeScratch(`${side}/bench.config.json`, JSON.stringify(config));
    install(`${side}/bench`);
  }
  const full = cli('history-current', [
    'gate',
    '--base',
    '../history-base',
    '--no-affected',
    '--format',
    'json',
  ]);
  const secondsEach = full.seconds / changesOf(full).length;
  const commits = git('history-current', 'rev-list', '--first-parent', `-${commitCount}`, 'HEAD').split('\n');
  const choices = commits.map((commit) => {
    git('history-current', 'checkout', '--quiet', '--detach', commit);
    git('history-base', 'checkout', '--quiet', '--detach', `${commit}~`);
    const { stdout, seconds } = cli('history-current', [JSON.stringify({ base: '../history-base' })], {
      main: builtFile('benchmarks/gate/choose.js'),
    });
    return { seconds, reasons: Object.values(JSON.parse(stdout) as Record<string, string | null>) };
  });
  const all = choices.flatMap(({ reasons }) => reasons);
  const chosen = all.filter((reason) => reason !== null);
  const unexplained = chosen.filter((reason) => reason.startsWith('may depend on')).length;
  const choosing = mean(choices.map(({ seconds }) => seconds));
  printHead(
    `${picomatch.name}, ${commitCount} commits`,
    'series measured',
    'seconds a commit to choose',
    "with the measuring, at the full gate's pace",
  );
  const rows = {
    'the full gate': all.length,
    '`--affected`': chosen.length,
    'the same, were every file in `gate.ignore`': chosen.length - unexplained,
  };
  Object.entries(rows).forEach(([label, count], index) => {
    const seconds = index === 0 ? 0 : choosing;
    printRow(label, count, seconds.toFixed(1), (seconds + (count * secondsEach) / commitCount).toFixed(0));
  });
}
