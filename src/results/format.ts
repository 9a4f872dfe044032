// The results file. Every later release must open these, so change the shape only by adding optional keys,
// or with a new formatVersion and a migration in read.ts.
import { z } from 'zod';
import { limits } from '../system/limits.js';

export const formatVersion = 1;

/** What a timed sample is, by the number of the method that made it. A file that names none is of method 1. */
export const methods: Record<number, string> = {
  1: 'usual time, without bursts and collector pauses',
  2: 'whole cost, with bursts and collector pauses',
};
export const currentMethod = 2;

/** Safe as a file name on every system, and so never a path. */
export const fileStem = z
  .string()
  .regex(
    /^(?![.\-\s])[^/\\:*?"<>|\p{Cc}\p{Cs}]{1,120}$/u,
    'it becomes a file name, so it must have 1 to 120 characters, none of / \\ : * ? " < > |, and no . or - first',
  );
export const seriesName = z.string().regex(/^\P{Cc}{1,200}$/u, 'a name must be one line of 1 to 200 characters');
export const unit = z.enum(['ns', 'bytes']);

export const chart = z.object({
  file: fileStem.endsWith('.png'),
  title: z.string().optional(),
  series: z.array(seriesName),
  documentedAs: z.record(z.string(), z.string()).optional(),
});

const point = z.object({
  size: z.int().positive(),
  checksum: z.string(),
  /** One for each round: the value that one process gave. */
  samples: z.array(z.number().nonnegative()).min(2).max(limits.rounds),
});

const series = z.object({
  name: seriesName,
  description: z.string().optional(),
  code: z.string().optional(),
  style: z.int().nonnegative(),
  baseline: z.boolean(),
  /** Why it has no points. */
  error: z.string().optional(),
  /** The first size that was left out, and why. */
  stopped: z.object({ size: z.int(), reason: z.string() }).optional(),
  warning: z.string().optional(),
  /** Says so where a few slices held much of the time. */
  bursts: z.string().optional(),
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
  charts: z.array(chart),
  measuredAt: z.string(),
  method: z.int().positive().optional(),
  environment: z.object({
    tool: z.string(),
    /** Name and version, where it is not Node. `node` and `v8` are then only what it claims. */
    runtime: z.string().optional(),
    node: z.string(),
    v8: z.string(),
    os: z.string(),
    cpu: z.string(),
    cores: z.int(),
    pinned: z.boolean(),
  }),
  seed: z.int(),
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
  }),
  /** A hash of the files that define the test, by which `--resume` notices an edit. */
  sourceHash: z.string(),
  /** The other modules that users' series loaded, relative to the folder of the run, and a hash of them. */
  imports: z.object({ files: z.array(z.string()), sha256: z.string() }).optional(),
  /** The control workload's ns in each round. Empty in a memory test. */
  control: z.array(z.number().positive()),
  series: z.array(series).max(limits.seriesCount),
});

export const testResult = testResultShape.check(({ value, issues }) => {
  const { rounds } = value.settings;
  const complain = (path: PropertyKey[], message: string): void => {
    issues.push({ code: 'custom', input: value, path, message });
  };
  const oneEach = `expected one sample for each of the ${rounds} rounds`;
  if (value.control.length > 0 && value.control.length !== rounds) complain(['control'], oneEach);
  value.series.forEach(({ points }, index) => {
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
