import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Options } from '../config/options.js';
import { packageOf } from '../project/workspace.js';
import { shortPath } from '../system/paths.js';
import { messageOf, UserError } from '../system/user-error.js';
import { describeSuite, type DescribedSuite } from './describe-suite.js';
import { expandSuitePattern } from './find-suites.js';
import { notASuite } from '../protocol.js';

/** Settings of vitest's config that change what a file's code does, and that we do not read. */
function unreadVitestSettings(module: string): string[] {
  const folder = packageOf(dirname(module));
  if (folder === undefined || !/['"]vitest['"]/.test(readFileSync(module, 'utf8'))) return [];
  return ['vitest', 'vite']
    .flatMap((tool) =>
      ['ts', 'js', 'mts', 'mjs'].map((extension) => join(folder, `${tool}.config.${extension}`)),
    )
    .filter((path) => existsSync(path))
    .flatMap((path) => {
      const keys = new Set(
        readFileSync(path, 'utf8').match(/\b(alias|define|setupFiles|environment|plugins)(?=\s*:)/g),
      );
      return keys.size > 0
        ? [`${shortPath(path)} is not read, so these settings have no effect: ${[...keys].join(', ')}.`]
        : [];
    });
}

/** The suites that the options name. Where a glob also matches helpers, those are passed over. */
export async function loadUserSuites(
  options: Options,
): Promise<{ suites: DescribedSuite[]; notes: string[] }> {
  const suites = new Map<string, DescribedSuite>();
  const notes = new Set<string>();
  for (const pattern of options.suites) {
    const matches = await expandSuitePattern(pattern);
    for (const module of (matches ?? [pattern]).filter((path) => !suites.has(path))) {
      const suite = await describeSuite(module, options).catch((error: unknown) => {
        if (matches && messageOf(error).includes(notASuite)) return undefined;
        throw error;
      });
      if (suite === undefined || suite.tests.length === 0) {
        const reasons = suite?.notes.map((note) => ` Also, ${note}.`).join('') ?? '';
        if (!matches)
          throw new UserError(
            `The suite ${module} ran no benchmark. Are all skipped, or is run() never called?${reasons}`,
          );
        notes.add(`${shortPath(module)} has no benchmarks.${reasons}`);
        continue;
      }
      suites.set(module, suite);
      for (const note of suite.notes) notes.add(`${shortPath(module)}: ${note}.`);
      for (const note of unreadVitestSettings(module)) notes.add(note);
    }
  }
  if (options.suites.length > 0 && suites.size === 0) throw new UserError([...notes].join(' '));
  return { suites: [...suites.values()], notes: [...notes] };
}
