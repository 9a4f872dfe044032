// How often the gate fails on acorn's parser, with and without extra work, beside a busy process.
import { median } from '../../src/system/median.js';
import { besideBusyProcesses } from './busy-processes.js';
import { changesOf, cli, installNode, printHead, printRow, writeScratch } from './trial.js';
import { installPackages } from './truth/install.js';
import { acorn } from './truth/workloads.js';

const trials = 20;

/** The extra work is whole parses, made as soon as one is owed. */
function writeSide(side: string, percent: number): void {
  writeScratch(`${side}/parse.js`, acorn.source);
  writeScratch(
    `${side}/work.js`,
    `import { work } from './parse.js';
    let owed = 0;
    export function run() {
      for (owed += ${percent}; owed >= 100; owed -= 100) work();
      return work();
    }`,
  );
  writeScratch(
    `${side}/suite.js`,
    "import { run } from './work.js';\nexport default { id: 'acorn', series: { parse: { run } } };",
  );
}

export async function gateRealParser(): Promise<void> {
  const node = installNode(26);
  for (const side of ['old', 'new']) installPackages(side, [acorn]);
  writeSide('old', 0);
  printHead(
    'extra work',
    'runs that failed',
    'unsure',
    'change: least, median, most',
    'seconds: median, most',
  );
  await besideBusyProcesses(1, () => {
    for (const percent of [15, 0]) {
      writeSide('new', percent);
      const flags = ['--base', '../old', '--suite', 'suite.js', '--format', 'json'];
      const outcomes = Array.from({ length: trials }, (_, seed) =>
        cli('new', ['gate', ...flags, '--seed', String(seed + 1)], { node }),
      );
      const changes = outcomes.flatMap(changesOf);
      const [ratios, seconds] = [
        changes.map(({ deciding }) => deciding.ratio.value),
        outcomes.map((one) => one.seconds),
      ];
      printRow(
        `${percent}%`,
        `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
        changes.filter(({ verdict }) => verdict === 'unsure').length,
        [Math.min(...ratios), median(ratios), Math.max(...ratios)]
          .map((ratio) => `${(100 * (ratio - 1)).toFixed(1)}%`)
          .join(', '),
        `${median(seconds).toFixed(0)}, ${Math.max(...seconds).toFixed(0)}`,
      );
    }
  });
}
