import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import { parseSizes } from '../config/sizes.js';
import { exportFormats } from '../report/export/index.js';
import { remarksOn } from '../report/wording.js';
import { narrowed, type Narrowing } from '../config/narrow-results.js';
import { readResults } from '../results/read.js';
import { prepareFolder, writeAtomically } from '../system/write-file.js';
import { collectSeries, examples } from './flags.js';
import { warn } from './progress.js';
import { inStudyOrder } from '../api/study.js';
import { writeOut } from './output.js';

interface ExportFlags extends Omit<Narrowing, 'ids'> {
  format?: keyof typeof exportFormats;
  out?: string;
}

export function addExportCommand(program: Command): void {
  const names = Object.keys(exportFormats);
  const command: Command = program.command('export');
  command
    .description('write results in the format of another tool')
    .argument('<results>', 'a results folder or file')
    .argument('[ids...]', 'only these tests: ids or globs')
    .option('--series <names>', 'only these: names or globs, separated by commas', collectSeries)
    .option('--sizes <sizes>', 'only these: a list, or FIRST:LAST:STEP', (text) =>
      parseSizes(text, '--sizes'),
    )
    .addOption(new Option('--format <name>', 'the tool (required)').choices(names))
    .option('--out <file>', 'the file to write (default: stdout)')
    .addHelpText(
      'after',
      examples(
        'export results/ --format bencher --out bencher.json',
        "export results/ 'hash.*' --sizes 2000 --format bencher",
      ),
    )
    .action((path: string, ids: string[], { format, out, series, sizes }: ExportFlags) => {
      if (format === undefined) command.error(`error: export needs --format, one of: ${names.join(', ')}.`);
      const results = narrowed(inStudyOrder(readResults(path, { warn })), { ids, series, sizes });
      for (const { id, series } of results) {
        for (const remark of series.flatMap((one) => remarksOn(one))) warn(`${id}: ${remark}`);
      }
      const text = `${JSON.stringify(exportFormats[format](results), null, 2)}\n`;
      if (out === undefined) {
        writeOut(text, 'json');
      } else {
        prepareFolder(dirname(out), text.length);
        writeAtomically(out, text);
      }
    });
}
