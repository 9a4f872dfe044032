import type { Command } from 'commander';
import { setUpProject } from '../init/set-up-project.js';
import { oneLine } from '../report/escape.js';
import { counted } from '../report/wording.js';
import { examples } from './flags.js';

const wrapping = [
  'To gate work that we cannot run where it is, call it from a file like this, and add that to the config\'s "suites":',
  "  import { parse } from '../src/index.js';",
  "  export default { id: 'parse', series: { short: () => parse('a=1') } };",
];

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description(
      "find the project's benchmarks, and write a config and a GitHub workflow; overwrites nothing",
    )
    .addHelpText('after', examples('init'))
    .action(async () => {
      const { benchmarks, passedOver, isDependency, manager, files, next } = await setUpProject();
      const lines = [
        `Found ${counted(benchmarks.length, 'benchmark file')}, in a project that uses ${manager}.`,
        ...benchmarks.map(({ path, harness }) => `  ${path} (${harness})`),
        ...(passedOver.length > 0 ? [`Passed over ${counted(passedOver.length, 'file')}:`] : []),
        ...passedOver.map(({ path, reason }) => `  ${path}: ${reason}`),
        ...(passedOver.some(({ needsWrapping }) => needsWrapping) ? wrapping : []),
        ...files.map(({ path, isWritten }) => (isWritten ? `Wrote ${path}` : `Left ${path} as it is`)),
        ...(benchmarks.length > 0 && files[0]?.isWritten === false
          ? ['The config\'s "suites" must list the benchmark files.']
          : []),
        ...(isDependency
          ? []
          : ['The workflow needs pbds-bench among the devDependencies. Add it before you commit.']),
        `Next: ${next}`,
      ];
      process.stdout.write(`${lines.map(oneLine).join('\n')}\n`);
    });
}
