import type { Command } from 'commander';
import { setUpProject } from '../init/set-up-project.js';
import { oneLine } from '../report/escape.js';
import { counted } from '../report/wording.js';
import { examples } from './flags.js';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description(
      "find the project's benchmarks, and write a config and a GitHub workflow; overwrites nothing",
    )
    .addHelpText('after', examples('init'))
    .action(async () => {
      const { benchmarks, manager, files, next } = await setUpProject();
      const lines = [
        `Found ${counted(benchmarks.length, 'benchmark file')}, in a project that uses ${manager}.`,
        ...benchmarks.map(({ path, harness }) => `  ${path} (${harness})`),
        ...files.map(({ path, isWritten }) => (isWritten ? `Wrote ${path}` : `Left ${path} as it is`)),
        ...(benchmarks.length > 0 && files[0]?.isWritten === false
          ? ['The config\'s "suites" must list the benchmark files.']
          : []),
        `Next: ${next}`,
      ];
      process.stdout.write(`${lines.map(oneLine).join('\n')}\n`);
    });
}
