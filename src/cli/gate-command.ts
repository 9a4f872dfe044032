import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { compare } from '../api/compare.js';
import { gate } from '../api/gate.js';
import { configSchema } from '../config/schema.js';
import { annotationsOf } from '../github/annotations.js';
import type { ProfileListener } from '../results/listeners.js';
import { checkComparisonFiles, comparisonFiles, comparisonFormats } from '../report/comparison/formats.js';
import { errorOf, verdictLine } from '../report/comparison/overview.js';
import { oneLine } from '../report/escape.js';
import type { Comparison } from '../results/comparison.js';
import { stopSignals } from '../system/cleanup.js';
import { prepareFolder, writeAtomically } from '../system/write-file.js';
import { exitCodeOf } from '../verdict/exit-code.js';
import {
  addConfigFlag,
  addMeasureFlags,
  asSelection,
  examples,
  numberLike,
  type MeasureFlags,
} from './flags.js';
import { tellGitHub } from './github-output.js';
import { withConsole } from './progress.js';
import { writeError, writeOut } from './output.js';

interface VerdictFlags {
  threshold?: number;
  allocThreshold?: number;
  strict?: boolean;
  format: keyof typeof comparisonFormats;
  out?: string;
}

type GateFlags = MeasureFlags &
  VerdictFlags & {
    base: string;
    prepare?: string;
    sameSuite?: boolean;
    affected?: boolean;
    timeLimit?: number;
    budget?: number;
    leaks?: boolean;
    expect?: 'faster';
  };

const bytesForFiles = 1_000_000;

function addVerdictFlags(command: Command): Command {
  return command
    .option(
      '--threshold <percent>',
      'the slowdown to allow (default: 5)',
      numberLike(configSchema.shape.threshold),
    )
    .option(
      '--alloc-threshold <percent>',
      'the growth to allow in the bytes that a call allocates (default: any)',
      numberLike(configSchema.shape.allocThreshold),
    )
    .option('--strict', 'also fail on "unsure", and on what was not measured')
    .addOption(
      new Option('--format <name>', 'what to print').choices(Object.keys(comparisonFormats)).default('table'),
    )
    .option('--out <dir>', `also write ${Object.keys(comparisonFiles).join(', ')} there`);
}

/** The line that says why the exit code is 2. */
export function errorLine(comparison: Comparison): string {
  return `error: ${oneLine(errorOf(comparison))}.\n`;
}

/**
 * Runs `make` and prints its result. If `make` offers its verdicts so far, those are printed when a signal interrupts
 * it.
 */
async function deliver(
  format: VerdictFlags['format'],
  out: string | undefined,
  make: (onStart: (soFar: () => Comparison) => void) => Comparison | Promise<Comparison>,
): Promise<void> {
  if (out !== undefined) {
    prepareFolder(out, bytesForFiles);
    checkComparisonFiles(out);
  }
  let soFar: (() => Comparison) | undefined;
  for (const signal of stopSignals)
    process.prependOnceListener(signal, () => soFar && write(soFar(), format, out));
  const comparison = await make((latest) => (soFar = latest));
  soFar = undefined;
  write(comparison, format, out);
}

function write(comparison: Comparison, format: VerdictFlags['format'], out: string | undefined): void {
  process.exitCode = exitCodeOf(comparison);
  tellGitHub(
    () => comparisonFormats.markdown(comparison),
    (root) => annotationsOf(comparison, root),
    format !== 'table',
  );
  writeOut(comparisonFormats[format](comparison), format);
  if (process.exitCode === 2 && !comparison.isStopped) writeError(errorLine(comparison));
  if (out !== undefined) {
    for (const [name, render] of Object.entries(comparisonFiles))
      writeAtomically(join(out, name), render(comparison));
  }
}

/** Saves profiles under numbers, the slowest series first, because a series' name may not be safe as a file name. */
function profileSaver(out: string): ProfileListener {
  let count = 0;
  return ({ series }, side, text) => {
    if (side === 'base') count++;
    const name = series.replace(/[^\w.]+/g, '-').slice(0, 80);
    writeAtomically(join(out, `slower-${count}-${name}.${side}.cpuprofile`), text);
  };
}

export function addGateCommand(program: Command): void {
  const command = program
    .command('gate')
    .description('measure a base and the working tree together, and fail if a series got slower')
    .option(
      '--base <ref-or-dir>',
      'the version to compare the working tree with: a git ref, REF...HEAD for a merge base, or a folder (required)',
    );
  addVerdictFlags(addMeasureFlags(command))
    .option(
      '--prepare <command>',
      "installs and builds a ref's checkout (default: the project's package manager, then its build script)",
    )
    .option(
      '--same-suite',
      "run the working tree's benchmark files on both sides (default: the changed ones that import your code)",
    )
    .option('--no-same-suite', 'let each side run its own benchmark files')
    .addOption(
      new Option('--expect <verdict>', 'exit 0 only if a series is faster, and none is slower').choices([
        'faster',
      ]),
    )
    .option('--affected', 'measure only the series that a difference between the sides can reach')
    .option('--no-affected', 'measure every series, whatever the config says')
    .option('--leaks', 'also fail a series whose memory keeps growing, where that of the base does not')
    .option('--no-leaks', 'do not look for leaks, whatever the config says')
    .option(
      '--time-limit <seconds>',
      'the time for each test, after which undecided series get no extra rounds (default: they share at least 60 extra seconds)',
      numberLike(configSchema.shape.gate.unwrap().shape.timeLimit),
    )
    .option(
      '--budget <seconds>',
      'the time that the whole gate may take; the series likeliest to have changed go first',
      numberLike(configSchema.shape.gate.unwrap().shape.budget),
    )
    .addHelpText(
      'after',
      examples(
        'gate --base origin/main --suite bench/suite.mjs',
        "gate --base HEAD --command 'node bench.js' --expect faster",
        "gate 'hash.*' --base ../old --threshold 10",
      ),
    )
    .action(
      (
        ids: string[],
        { format, out, prepare, sameSuite, affected, timeLimit, budget, leaks, expect, ...flags }: GateFlags,
      ) => {
        // This is checked here because commander would report the missing flag before it reported a misspelling of it.
        if (!('base' in (flags as object)))
          command.error('error: gate needs --base, with a git ref or a folder.');
        return deliver(format, out, (onStart) =>
          withConsole((progress) =>
            gate({
              ...asSelection(ids, flags),
              onProfile: out === undefined ? undefined : profileSaver(out),
              onVerdict: (change, titles) => progress.note(verdictLine({ titles }, change)),
              onStart,
              gate: { prepare, sameSuite, affected, timeLimit, budget, leaks, expect },
              progress,
            }),
          ),
        );
      },
    );
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('compare two stored results, and fail if a series got slower')
    .argument('<base>', 'a results folder or file')
    .argument('<current>', 'a results folder or file');
  addVerdictFlags(addConfigFlag(command))
    .addHelpText('after', examples('compare old/ results/ --threshold 10'))
    .action((base: string, current: string, { format, out, ...flags }: VerdictFlags & { config?: string }) =>
      deliver(format, out, () => compare(base, current, flags)),
    );
}
