import { Command } from 'commander';
import { version } from '../system/package-info.js';
import { suggest } from '../system/user-error.js';
import { addExportCommand } from './export-command.js';
import { examples } from './flags.js';
import { addCompareCommand, addGateCommand } from './gate-command.js';
import { addHistoryCommand } from './history-command.js';
import { addInitCommand } from './init-command.js';
import { addExplainCommand, addListCommand } from './list-command.js';
import { addReportCommand, addRunCommand } from './run-command.js';

/**
 * Adds the nearest known name to the error, on the same line. Commander itself suggests only close names, on a second
 * line.
 */
function withSuggestion(message: string, command: Command): string {
  const [, kind, name] = /unknown (option|command) '([^'=]*)/.exec(message) ?? [];
  if (name === undefined) return message;
  const flags = [...command.options.flatMap(({ long }) => long ?? []), '--help'];
  const valid = kind === 'option' ? flags : command.commands.map((subcommand) => subcommand.name());
  return `${message.trimEnd()}. ${suggest(name, valid)}\n`;
}

export function createProgram(): Command {
  const program = new Command('pbds-bench')
    .description('The pb_ds performance study on Node, and a CI gate on timing changes.')
    .version(version)
    .exitOverride()
    .showSuggestionAfterError(false)
    .addHelpText(
      'after',
      examples(
        'run hash.int_find',
        'run --all --out results/',
        'gate --base origin/main --suite bench/suite.mjs',
      ),
    )
    .addHelpText(
      'after',
      '\nThe exit code is 0 for success, 1 for a regression, and 2 for bad usage, bad input or a failed measurement.',
    );
  const adders = [
    addInitCommand,
    addListCommand,
    addExplainCommand,
    addRunCommand,
    addReportCommand,
    addGateCommand,
    addHistoryCommand,
    addCompareCommand,
    addExportCommand,
  ];
  for (const add of adders) add(program);
  for (const command of [program, ...program.commands]) {
    command.configureOutput({ outputError: (message, write) => write(withSuggestion(message, command)) });
  }
  return program;
}
