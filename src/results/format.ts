// The results file. Every later release must open these, so change the shape only by adding optional keys,
// or with a new formatVersion and a migration in read.ts.
import { z } from 'zod';
import { faultKinds } from '../faults.js';
import { growthBounds } from '../stats/growth-classes.js';
import { limits } from '../system/limits.js';

export const formatVersion = 1;

/** What a timed sample is, by the number of the method that made it. A file that names none is of method 1. */
export const methods: Record<number, string> = {
  1: 'usual time, without bursts and collector pauses',
  2: 'whole cost, with bursts and collector pauses',
  3: 'whole cost, with pauses shared by garbage',
  4: 'whole cost, as a plain process has it',
  5: "whole cost, with the engine's threads and deferred work",
};
export const currentMethod = 5;

/** Safe as a file name on every system, and so never a path. */
export const fileStem = z
  .string()
  .regex(
    /^(?![.\-\s])[^/\\:*?"<>|\p{Cc}\p{Cs}]{1,120}$/u,
    'it becomes a file name, so it must have 1 to 120 characters, none of / \\ : * ? " < > |, and no . or - first',
  );
export const seriesName = z
  .string()
  .regex(/^\P{Cc}{1,200}$/u, 'a name must be one line of 1 to 200 characters');
/** A platform's name is used as a prefix of file names. */
export const platformName = z
  .string()
  .regex(/^[a-z][a-z0-9]{0,19}$/i, 'expected up to 20 letters and digits');
export const unit = z.enum(['ns', 'bytes']);
export const growthBound = z.enum(growthBounds);

export const chart = z.object({
  file: fileStem.endsWith('.png'),
  title: z.string().optional(),
  series: z.array(seriesName),
  documentedAs: z.record(z.string(), z.string()).optional(),
});

const eachRound = z.array(z.number().nonnegative()).max(limits.rounds);

const point = z.object({
  size: z.int().positive(),
  checksum: z.string(),
  /** One for each round: the value that one process gave. */
  samples: z.array(z.number().nonnegative()).min(2).max(limits.rounds),
  /** The number of operations in a call. Each sample is the cost of one operation. */
  ops: z.number().positive().optional(),
  /** In a test of the longest step, each round's longest step with garbage collection pauses included. */
  withPauses: eachRound.optional(),
  /** The bytes that a call keeps alive. A series has this only at its largest size. */
  retained: z.number().nonnegative().optional(),
  /** The bytes that a call allocated, in each of the rounds that weighed them. */
  allocated: z.array(z.number().nonnegative()).min(1).max(limits.rounds).optional(),
  /** A command's CPU time in ns, from each round in which that was known. */
  cpu: eachRound.optional(),
  /** A command's peak memory in bytes. */
  peak: z.number().nonnegative().optional(),
  /**
   * The clock's readings in each round, from which the samples are derived. `ms` is `wallMs` less the time in the run
   * queue.
   */
  clock: z
    .object({
      opsPerCall: z.number(),
      calls: eachRound,
      wallMs: eachRound,
      ms: eachRound,
      threadsMs: eachRound,
    })
    .optional(),
});

const series = z.object({
  name: seriesName,
  description: z.string().optional(),
  code: z.string().optional(),
  style: z.int().nonnegative(),
  baseline: z.boolean(),
  /**
   * Why a series that no chart lists was measured: to judge a conclusion on equal terms, to be considered for a
   * job, or as the C++ counterpart of the series whose name follows `cpp_`.
   */
  role: z.enum(['control', 'candidate', 'cpp']).optional(),
  /**
   * The other runtime that measured the series. The series' name is then that runtime's name, an underscore, and the
   * original series' name.
   */
  runtime: platformName.optional(),
  /** Why the series has no points. */
  error: z.string().optional(),
  /** The same error as structured data. */
  fault: z.object({ kind: z.enum(faultKinds), cause: z.string(), size: z.int().optional() }).optional(),
  /** The first size that was left out, and why. */
  stopped: z.object({ size: z.int(), reason: z.string() }).optional(),
  /** A later release may add kinds. */
  warnings: z.array(z.object({ kind: z.string(), cause: z.string(), advice: z.string() })).optional(),
  /** Files of methods 1 to 3 have these four in place of `warnings`. They are read, and never written. */
  warning: z.string().optional(),
  bursts: z.string().optional(),
  parallel: z.boolean().optional(),
  repeatsOrder: z.boolean().optional(),
  /** The length of each round's warm-up. */
  warmUpMs: eachRound.optional(),
  points: z.array(point).max(limits.sizeCount),
});

const testResultShape = z.object({
  formatVersion: z.literal(formatVersion),
  id: fileStem,
  title: z.string(),
  description: z.string(),
  unit,
  per: z.string(),
  sizes: z.array(z.int().positive()),
  /** The test has no sizes, and its one point is filed under size 1. */
  sizeless: z.boolean().optional(),
  /** Each sample is the first call in a fresh process. */
  cold: z.boolean().optional(),
  /** Each series is a shell command, and each sample is the wall time of one run. */
  command: z.boolean().optional(),
  /** Each sample is the longest single step. */
  longest: z.boolean().optional(),
  /** The declared upper bound on the growth of a call's cost. */
  growth: growthBound.optional(),
  charts: z.array(chart),
  measuredAt: z.string(),
  method: z.int().positive().optional(),
  environment: z.object({
    tool: z.string(),
    /**
     * The runtime's name and version, if it is not Node. `node` and `v8` are then only the versions that it claims to
     * imitate.
     */
    runtime: z.string().optional(),
    /** The compiler of the C++ series, if there are any. */
    compiler: z.string().optional(),
    /** The runtimes that `--runtime` added. `refused` says why one has no series in this test. */
    runtimes: z
      .array(z.object({ name: platformName, version: z.string(), refused: z.string().optional() }))
      .max(limits.seriesCount)
      .optional(),
    node: z.string(),
    v8: z.string(),
    os: z.string(),
    cpu: z.string(),
    cores: z.int(),
    pinned: z.boolean(),
    /** How many CPUs measured at once. */
    jobs: z.int().positive().optional(),
  }),
  seed: z.int(),
  /** This is absent in files from before `--order` existed, all of which used 'repeat'. */
  order: z.enum(['random', 'repeat']).optional(),
  sequenceLength: z.int().optional(),
  corpus: z.object({ name: z.string(), sha256: z.string(), words: z.int() }),
  settings: z.object({
    rounds: z.int(),
    passes: z.int(),
    sliceMs: z.number(),
    windowMs: z.number().optional(),
    warmupMs: z.number(),
    stopAfterSeconds: z.number().optional(),
    memoryLimitMb: z.int(),
    nodeArgs: z.array(z.string()),
    mixed: z.boolean().optional(),
  }),
  /** How many of `settings.rounds` were added because some point was uncertain. */
  addedRounds: z.int().positive().optional(),
  /** A hash of the files that define the test, by which `--resume` notices an edit. */
  sourceHash: z.string(),
  /** The other modules that users' series loaded, relative to the folder of the run, and a hash of them. */
  imports: z.object({ files: z.array(z.string()), sha256: z.string() }).optional(),
  /** The control workload's ns in each round. It is empty in a memory test. */
  control: z.array(z.number().positive()),
  series: z.array(series).max(limits.seriesCount),
  /**
   * Further rounds, which measured only the series that an unclear conclusion needed. Each maps a series' name to one
   * sample for each of its points.
   */
  extraRounds: z
    .array(z.record(z.string(), z.array(z.number().nonnegative())))
    .max(limits.rounds)
    .optional(),
});

export const testResult = testResultShape.check(({ value, issues }) => {
  const { rounds } = value.settings;
  const complain = (path: PropertyKey[], message: string): void => {
    issues.push({ code: 'custom', input: value, path, message });
  };
  const oneEach = `expected one sample for each of the ${rounds} rounds`;
  if (value.control.length > 0 && value.control.length !== rounds) complain(['control'], oneEach);
  value.series.forEach(({ name, points }, index) => {
    value.extraRounds?.forEach((round, at) => {
      if (Object.hasOwn(round, name) && round[name]!.length !== points.length)
        complain(['extraRounds', at, name], `expected one sample for each of its ${points.length} sizes`);
    });
    points.forEach(({ samples, size }, at) => {
      const path = ['series', index, 'points', at];
      if (samples.length !== rounds) complain([...path, 'samples'], oneEach);
      if (at > 0 && size <= points[at - 1]!.size) complain([...path, 'size'], 'expected ascending sizes');
    });
  });
});

export type TestResult = z.infer<typeof testResult>;
export type SeriesResult = TestResult['series'][number];
export type Environment = TestResult['environment'];
export type MeasureSettings = TestResult['settings'];
export type Unit = TestResult['unit'];
