import { join, relative } from 'node:path';
import type { Command } from 'commander';
import { configSchema } from '../config/schema.js';
import type { Conclusions } from '../define-claim.js';
import { answerLines } from '../report/jobs/text.js';
import { evaluateClaims, tally } from '../report/verdicts.js';
import { profileReport, terminalReport } from '../report/terminal.js';
import { counted, remarksOnTest } from '../report/wording.js';
import type { TestResult } from '../results/format.js';
import { growthChecksOf } from '../results/growth.js';
import { report, run } from '../api/run.js';
import {
  addMeasureFlags,
  asSelection,
  collectEach,
  examples,
  numberLike,
  type MeasureFlags,
} from './flags.js';
import { warn, withConsole } from './progress.js';
import { studyConclusions } from '../api/study.js';
import { writeError } from './output.js';

interface RunFlags extends MeasureFlags {
  out?: string;
  rounds?: number;
  resume?: boolean;
  profile?: boolean;
  cpp?: boolean;
  runtime?: string[];
}

function shortestPath(folder: string, file: string): string {
  const path = join(folder, file);
  return relative('.', path).startsWith('..') ? path : relative('.', path);
}

function closingLine(folder: string, results: readonly TestResult[]): string {
  const verdicts = evaluateClaims(studyConclusions(), results)
    .map(({ node }) => node)
    .filter(({ verdict }) => verdict !== 'not measured');
  const conclusions = verdicts.length > 0 ? `Conclusions: ${tally(verdicts)}. ` : '';
  return `${conclusions}Charts and numbers: ${shortestPath(folder, 'index.html')}`;
}

/** The terminal shows at most this many answers, since more are easier to read on the report page. */
const mostAnswered = 3;

function answers(conclusions: Conclusions, folder: string, results: readonly TestResult[]): string[] {
  if (results.length > mostAnswered) return [];
  return results.flatMap((result) => {
    const lines = answerLines(conclusions, result);
    const chart = `  Chart: ${shortestPath(folder, 'index.html')}#test-${result.id}`;
    return lines.length > 0 ? ['', ...lines, chart].join('\n') : [];
  });
}

export function addRunCommand(program: Command): void {
  const command = program.command('run').description('measure tests, and write results, charts and a report');
  addMeasureFlags(command)
    .option('--out <dir>', 'the results folder (default: results)')
    .option(
      '--rounds <n>',
      'fresh processes for each series (default: 7, and in the study as many as its conclusions need)',
      numberLike(configSchema.shape.rounds),
    )
    .option('--cpp', "also measure GNU's C++ containers in the study's tests; needs g++")
    .option(
      '--runtime <name[=path]>',
      'also measure each series on another Node, Bun or Deno; may be repeated',
      collectEach,
    )
    .option('--profile', "also print each series' hottest functions, and write .cpuprofile files")
    .option('--resume', 'skip the tests that the folder already has from the same settings')
    .addHelpText(
      'after',
      examples(
        'run hash.int_find',
        'run --all --out results/',
        'run hash.int_find --cpp --runtime bun',
        'run --runtime node26=/opt/node26/bin/node',
        "run 'priority_queue.*' --quick",
        "run hash.int_find --series '*_hash_*_1div2_nsth_map'",
        'run branch.text_find --preset large',
        'run --suite bench/suite.mjs --profile',
        "run --command 'node old.js' --command 'node new.js'",
      ),
    )
    .action((ids: string[], { runtime: runtimes, profile, ...flags }: RunFlags) =>
      withConsole(async (console) => {
        const conclusions = studyConclusions();
        const onResult = (result: TestResult): void => {
          console.print(terminalReport(result, conclusions));
          for (const remark of remarksOnTest(result)) console.note(`${result.id}: ${remark}`);
        };
        const { out, results } = await run({
          ...asSelection(ids, flags),
          runtimes,
          progress: console,
          onResult,
          onProfile: profile ? (found) => console.print(profileReport(found)) : undefined,
        });
        console.note(results.length > 0 ? closingLine(out, results) : 'This shard has no tests.');
        for (const answer of answers(conclusions, out, results)) console.print(answer);
        const failed = results
          .flatMap(({ series }) => series)
          .filter(({ error }) => error !== undefined).length;
        const worse = results.flatMap(growthChecksOf).filter(({ verdict }) => verdict === 'worse').length;
        if (worse > 0)
          console.note(`Failed: ${counted(worse, 'series', 'series')} grew faster than declared.`);
        if (failed > 0)
          console.note(`error: ${counted(failed, 'series', 'series')} failed, as reported above.`);
        if (failed + worse > 0) process.exitCode = failed > 0 ? 2 : 1;
      }),
    );
}

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description("rebuild a folder's charts, CSV, summary and page from its JSON files")
    .argument('<dir>', 'a results folder')
    .addHelpText('after', examples('report results/'))
    .action(async (folder: string) => {
      writeError(`${closingLine(folder, await report(folder, warn))}\n`);
    });
}
