import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { limits } from '../system/limits.js';
import { readJson } from '../system/read-json.js';

const table = z.record(z.string(), z.string()).catch({});
const globs = z.array(z.string());
const nodeKey = z
  .object({ node: z.string() })
  .transform(({ node }) => node)
  .optional()
  .catch(undefined);
const tools = z.array(z.object({ name: z.string(), version: z.string().optional() }));
const someTools = z.preprocess((given) => [given].flat(), tools).catch([]);

/** A key of the wrong type is for the package manager to report, so here it counts as absent. */
const manifestSchema = z.object({
  name: z.string().optional().catch(undefined),
  version: z.string().optional().catch(undefined),
  type: z.string().optional().catch(undefined),
  packageManager: z.string().optional().catch(undefined),
  workspaces: z.union([globs, z.object({ packages: globs }).transform(({ packages }) => packages)]).catch([]),
  // Of these two, only the version of Node is kept.
  engines: nodeKey,
  volta: nodeKey,
  devEngines: z.object({ runtime: someTools, packageManager: someTools }).optional().catch(undefined),
  main: z.unknown().optional(),
  module: z.unknown().optional(),
  bin: z.unknown().optional(),
  exports: z.unknown().optional(),
  imports: z.unknown().optional(),
  scripts: table,
  dependencies: table,
  devDependencies: table,
  peerDependencies: table,
  optionalDependencies: table,
});

export type Manifest = z.infer<typeof manifestSchema>;

/** The folder's package.json, if it has one. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, 'package.json');
  return existsSync(path)
    ? manifestSchema.safeParse(readJson(path, 'manifest', limits.configBytes)).data
    : undefined;
}

/** The version range of each dependency, of any kind. */
export function dependenciesOf(manifest: Manifest | undefined): Record<string, string> {
  return {
    ...manifest?.peerDependencies,
    ...manifest?.optionalDependencies,
    ...manifest?.devDependencies,
    ...manifest?.dependencies,
  };
}

/** Whether a dependency's range names a folder of the project. */
export function isOwnCode(range: string | undefined): boolean {
  return /^(file|link|workspace|portal):(?!.*\.tgz$)/.test(range ?? '');
}
