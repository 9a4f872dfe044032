import { z } from 'zod';
import { chart, fileStem, growthBound, seriesName, unit } from '../results/format.js';
import { limits } from '../system/limits.js';

const seriesInfo = z.strictObject({
  description: z.string().optional(),
  code: z.string().optional(),
  style: z.int().nonnegative().optional(),
});

/** A benchmark with its functions taken out, so that it can pass between processes. */
export const outlineSchema = z.strictObject({
  id: fileStem,
  title: z.string().optional(),
  description: z.string().optional(),
  unit: unit.optional(),
  per: z.string().optional(),
  sizes: z.array(z.number()).optional(),
  series: z.array(seriesName).min(1, 'expected at least one series').max(limits.seriesCount),
  baseline: z.union([z.string(), z.array(z.string())]).optional(),
  charts: z.array(chart.strict()).optional(),
  needs: z.strictObject({ words: z.boolean(), distinctWords: z.int().positive() }).partial().optional(),
  warmUpSize: z.int().positive().max(limits.size).optional(),
  checksums: z.boolean().optional(),
  scaled: z.boolean().optional(),
  stateless: z.boolean().optional(),
  cold: z.boolean().optional(),
  longest: z.boolean().optional(),
  growth: growthBound.optional(),
  seriesInfo: z.record(z.string(), seriesInfo).optional(),
});

export type Outline = z.infer<typeof outlineSchema>;
