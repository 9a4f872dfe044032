import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import { exportFormats } from '../report/export/index.js';
import { remarksOn } from '../report/wording.js';
import { oneLine } from '../report/escape.js';
import { readResults } from '../results/read.js';
import { prepareFolder, writeAtomically } from '../system/write-file.js';
import { examples } from './flags.js';
import { inStudyOrder } from './study.js';

export function addExportCommand(program: Command): void {
  const names = Object.keys(exportFormats);
  const command: Command = program.command('export');
  command
    .description('write results in the format of another tool')
    .argument('<results>', 'a results folder or file')
    .addOption(new Option('--format <name>', 'the tool (required)').choices(names))
    .option('--out <file>', 'the file to write (default: stdout)')
    .addHelpText('after', examples('export results/ --format bencher > bencher.json'))
    .action((path: string, { format, out }: { format?: keyof typeof exportFormats; out?: string }) => {
      if (format === undefined) command.error(`error: export needs --format, one of: ${names.join(', ')}.`);
      const results = inStudyOrder(readResults(path));
      for (const { id, series } of results) {
        for (const remark of series.flatMap(remarksOn)) process.stderr.write(`${id}: ${oneLine(remark)}\n`);
      }
      const text = `${JSON.stringify(exportFormats[format](results), null, 2)}\n`;
      if (out === undefined) {
        process.stdout.write(text);
      } else {
        prepareFolder(dirname(out), text.length);
        writeAtomically(out, text);
      }
    });
}
