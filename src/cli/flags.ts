import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Overrides } from '../config/options.js';
import type { Selection } from '../config/plan.js';
import { configSchema } from '../config/schema.js';
import { splitSeriesList } from '../config/select-series.js';
import { parseSizes } from '../config/sizes.js';
import { oneLine } from '../report/escape.js';
import { scriptName } from '../suite/find-suites.js';

export interface SuiteFlags {
  config?: string;
  suite?: string[];
  command?: string[];
}

export type MeasureFlags = SuiteFlags &
  Pick<Overrides, 'sizes' | 'series' | 'preset' | 'quick' | 'seed' | 'corpus' | 'order' | 'jobs' | 'mixed'> &
  Omit<Selection, 'ids'>;

/** Returns a parser for a numeric flag, which applies the config's rule for the same setting. */
export function numberLike(schema: {
  safeParse(value: number): { error?: { issues: { message: string }[] } | undefined };
}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text.replace(/%$/, ''));
    const problem = Number.isFinite(value)
      ? schema.safeParse(value).error?.issues[0]?.message
      : 'Expected a number';
    if (problem !== undefined) throw new InvalidArgumentError(`${problem}.`);
    return value;
  };
}

export function addConfigFlag(command: Command): Command {
  return command.option('--config <file>', 'the config file (default: bench.config.json, if there is one)');
}

/** Collects the values of a flag that may be repeated. */
export function collectEach(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addSuiteFlags(command: Command): Command {
  return addConfigFlag(command).option(
    '--suite <file>',
    'your own benchmarks, also for vitest, tinybench and other harnesses; a file or a glob, and may be repeated',
    collectEach,
  );
}

export function collectSeries(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...splitSeriesList(text).filter(Boolean)];
}

export function addMeasureFlags(command: Command): Command {
  return addSuiteFlags(command)
    .argument('[ids...]', "test ids or globs (default: your suites' tests)")
    .option('--command <text>', 'a shell command to time, in any language; may be repeated', collectEach)
    .option('--all', "the study's tests, and your suites'")
    .option('--sizes <sizes>', 'a list, 200,400, or FIRST:LAST:STEP, 200:2000:200', (text) =>
      parseSizes(text, '--sizes'),
    )
    .addOption(
      new Option('--preset <name>', 'large: sizes from a thousand to a million').choices(
        configSchema.shape.preset.unwrap().options,
      ),
    )
    .option(
      '--series <names>',
      'measure only these series: names or globs, separated by commas',
      collectSeries,
    )
    .addOption(
      new Option(
        '--order <name>',
        "the order of the keys in the study's tests: random (default), or repeat, as in the original",
      ).choices(configSchema.shape.order.unwrap().options),
    )
    .option('--mixed', "warm each process up on all of its test's series")
    .option('--quick', 'measure for less time, with wider intervals')
    .option(
      '--jobs <n>',
      'how many CPUs measure at once (default: the idle ones)',
      numberLike(configSchema.shape.jobs),
    )
    .option('--seed <n>', 'seeds the keys (default: 1)', numberLike(configSchema.shape.seed))
    .option('--corpus <file>', 'the text to take words from (default: Moby-Dick)')
    .option('--shard <i/n>', 'measure only the i-th of n equal shares of the tests');
}

/**
 * Converts flags to options. They have the same names, except for `--suite` and `--command`. A command's own text is
 * its name.
 */
export function asOptions<F extends SuiteFlags>({
  suite,
  command,
  ...rest
}: F): Omit<F, 'suite' | 'command'> & Pick<Overrides, 'suites' | 'commands'> {
  const named = command?.map((text, index) => {
    const name = oneLine(text).trim();
    return [name.length > 200 ? `${name.slice(0, 190)}… (${index + 1})` : name || 'empty', text] as const;
  });
  return { ...rest, suites: suite, commands: named && Object.fromEntries(named) };
}

/**
 * Does what `asOptions` does, and also reads the test ids. A shell expands `--suite bench/*.js` into further arguments,
 * so an argument that is a script counts as a suite.
 */
export function asSelection<F extends SuiteFlags>(
  args: readonly string[],
  flags: F,
): ReturnType<typeof asOptions<F>> & { ids: string[] } {
  const scripts = args.filter((arg) => scriptName.test(arg) && existsSync(arg));
  const suite = scripts.length > 0 ? [...(flags.suite ?? []), ...scripts] : flags.suite;
  return { ...asOptions({ ...flags, suite }), ids: args.filter((arg) => !scripts.includes(arg)) };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  pbds-bench ${line}`).join('\n')}`;
}
