import { z } from 'zod';
import { seriesName } from '../results/format.js';
import { limits } from '../system/limits.js';
import { reasonPlaceholder } from '../report/comparison/next-steps.js';

const sizes = z
  .union([z.array(z.number()), z.string()], 'expected a list such as [200, 400], or "200:2000:200"')
  .describe('A list, or "FIRST:LAST:STEP".');
const threshold = z
  .number()
  .min(0)
  .max(10_000)
  .describe('The change, in percent, that gate and compare allow.');
const seconds = z.number().positive().max(86_400);

const needsReason = 'expected your reason why the slowdown is worth its cost';

const acceptance = z.strictObject({
  test: z.string().min(1).describe('An id or a glob.'),
  series: z.string().min(1).optional().describe("A name or a glob. Default: all of the test's."),
  upTo: threshold.describe('The largest slowdown to accept, in percent.'),
  reason: z
    .string()
    .trim()
    .min(1, needsReason)
    .refine((reason) => reason !== reasonPlaceholder, needsReason),
});

export type Acceptance = z.infer<typeof acceptance>;

export const configSchema = z
  .strictObject({
    $schema: z.string(),
    suites: z.array(z.string().min(1)).describe('Your own benchmark files, or globs of them.'),
    commands: z
      .record(seriesName, z.string().trim().min(1, 'expected a shell command'))
      .describe('Shell commands to time, by the names that results should show.'),
    out: z.string().min(1).describe('The results folder.'),
    seed: z
      .int()
      .min(0)
      .max(2 ** 32 - 1)
      .describe('Seeds the integer keys and the order of turns.'),
    corpus: z.string().min(1).describe('A text file to take words from, in place of Moby-Dick.'),
    sizes,
    preset: z.enum(['study', 'large']).describe('"large" sweeps from a thousand to a million.'),
    series: z
      .array(z.string().min(1))
      .min(1, 'expected at least one name')
      .describe('Names or globs of the series to measure.'),
    order: z
      .enum(['random', 'repeat'])
      .describe("The order of the keys in the study's tests: another one in each call, or always the same."),
    sequenceLength: z
      .int()
      .min(1)
      .max(2 ** 24)
      .describe('How many keys pass before the random orders repeat.'),
    cpp: z.boolean().describe("run also measures GNU's C++ containers in the study's tests. It needs g++."),
    runtimes: z
      .array(z.string().min(1))
      .describe('run also measures each series on these: another Node, Bun or Deno, as NAME or NAME=PATH.'),
    rounds: z
      .int()
      .min(2)
      .max(limits.rounds)
      .describe('The number of fresh processes that measure each series.'),
    passes: z.int().min(1).max(1000).describe('How often each process returns to each size.'),
    sliceMs: z.number().min(0.1).max(1000).describe('The length of one timed batch of calls, in ms.'),
    windowMs: z
      .number()
      .min(0)
      .max(60_000)
      .describe(
        'The minimum time, in ms, for which each process is timed at each size. A cost that recurs this often is seen.',
      ),
    warmupMs: z
      .number()
      .min(0)
      .max(10_000)
      .describe('The minimum warm-up of each process, in ms. A warm-up goes on until the work has settled.'),
    mixed: z
      .boolean()
      .describe(
        "Each process first runs its test's other series, as a program with many shapes of input would.",
      ),
    stopAfterSeconds: seconds.describe(
      'A series stops at the size where one set-up and run take longer than this.',
    ),
    timeoutSeconds: seconds.describe('A series that gives no answer for this long has hung.'),
    memoryLimitMb: z.int().min(64).describe('The heap limit of each process.'),
    pin: z
      .union([z.boolean(), z.int().min(0)], 'expected true, false or the number of a CPU')
      .describe('Pin to one CPU: the idlest, none, or this one.'),
    jobs: z.int().min(1).max(1024).describe('How many CPUs measure at once. Default: the idle ones.'),
    nodeArgs: z
      .array(z.string())
      .describe('Extra arguments for node in each process, such as ["--import", "tsx"].'),
    alias: z
      .record(z.string().min(1), z.string().min(1))
      .describe('For files written for a bundler: the path that an imported name stands for.'),
    threshold,
    allocThreshold: threshold.describe(
      'The growth, in percent, that gate and compare allow in the bytes that a call allocates. Default: any.',
    ),
    strict: z.boolean().describe('gate and compare also fail on "unsure", and on what was not measured.'),
    gate: z
      .strictObject({
        expect: z.literal('faster').describe('Exit 0 only if a series is faster, and none is slower.'),
        prepare: z.string().describe('The shell command that installs and builds a checkout of the base.'),
        sameSuite: z.boolean().describe("Run the working tree's benchmark files on both sides."),
        affected: z
          .boolean()
          .describe('Measure only the series that a difference between the sides can reach.'),
        ignore: z
          .array(z.string().min(1))
          .describe('Changed files that reach only the series that are seen to load or read them.'),
        exclude: z
          .array(z.string().min(1))
          .describe('Suite files, tests or test/series to leave out on purpose.'),
        accept: z
          .array(acceptance)
          .describe('Slowdowns that are worth their cost. An entry counts only in the change that adds it.'),
        budget: seconds.describe('Seconds that the whole gate may take.'),
        leaks: z
          .boolean()
          .describe('Fail a series whose memory keeps growing, where that of the base does not.'),
        failOnDead: z.boolean().describe('Exit 2 if a suite or a series fails on both sides.'),
        timeLimit: seconds.describe('Seconds that each test may spend on undecided series.'),
      })
      .partial(),
    tests: z
      .record(
        z.string(),
        z
          .strictObject({
            threshold,
            sizes,
            series: z
              .record(z.string(), z.strictObject({ threshold }))
              .describe('Settings for single series, by name or glob.'),
          })
          .partial(),
      )
      .describe('Settings for single tests, by id or glob. The last match wins.'),
  })
  .partial();

export type Config = z.infer<typeof configSchema>;
