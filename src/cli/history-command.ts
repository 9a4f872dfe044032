import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { history } from '../api/history.js';
import { configSchema } from '../config/schema.js';
import { annotationsOf } from '../github/annotations.js';
import { historyPage } from '../report/history/files.js';
import { historyFormats } from '../report/history/formats.js';
import { exitCodeOf } from '../verdict/exit-code.js';
import { addMeasureFlags, asSelection, examples, numberLike, type MeasureFlags } from './flags.js';
import { errorLine } from './gate-command.js';
import { tellGitHub } from './github-output.js';
import { withConsole } from './progress.js';
import { writeError, writeOut } from './output.js';

interface HistoryFlags extends MeasureFlags {
  format: keyof typeof historyFormats;
  prepare?: string;
  sameSuite?: boolean;
  timeLimit?: number;
}

export function addHistoryCommand(program: Command): void {
  const command = program
    .command('history')
    .description(
      'find the commits or releases at which a series changed, and fail if the last is slower than the first',
    )
    .option('--range <a..b>', 'these commits (default: from the latest tag to HEAD)')
    .option(
      '--versions <[package@]versions>',
      'published versions, of your package or a dependency: 1.0.0..2.0.0, a list, or an npm range',
    );
  addMeasureFlags(command)
    .option(
      '--threshold <percent>',
      'the smallest step to report, and the total slowdown to allow (default: 5)',
      numberLike(configSchema.shape.threshold),
    )
    .option('--strict', 'also fail on a total that is unsure, or was not measured')
    .addOption(
      new Option('--format <name>', 'what to print').choices(Object.keys(historyFormats)).default('table'),
    )
    .option(
      '--out <dir>',
      'the folder for the charts, the page and the saved progress (default: a folder in ~/.cache/pbds-bench)',
    )
    .option('--resume', 'reuse the figures of a finished run; an interrupted run is always resumed')
    .option(
      '--prepare <command>',
      "installs and builds each commit (default: the project's package manager, then its build script)",
    )
    .option(
      '--same-suite',
      "run the working tree's benchmark files on every commit (default: those that import your code)",
    )
    .option('--no-same-suite', 'let each commit run its own benchmark files')
    .option(
      '--time-limit <seconds>',
      'the time that each test may take for its steps, and again for its totals',
      numberLike(configSchema.shape.gate.unwrap().shape.timeLimit),
    )
    .addHelpText(
      'after',
      examples('history', 'history --range v1.2.0..main', 'history --versions immer@6.0.9..7.0.9'),
    )
    .action(async (ids: string[], { format, prepare, sameSuite, timeLimit, ...flags }: HistoryFlags) => {
      const result = await withConsole((progress) =>
        history({ ...asSelection(ids, flags), gate: { prepare, sameSuite, timeLimit }, progress }),
      );
      process.exitCode = exitCodeOf(result.comparison);
      writeError(`Charts and all figures: ${join(result.out, historyPage)}\n`);
      tellGitHub(
        () => historyFormats.markdown(result),
        (root) => annotationsOf(result.comparison, root),
        format !== 'table',
      );
      writeOut(historyFormats[format](result), format);
      if (process.exitCode === 2) writeError(errorLine(result.comparison));
    });
}
