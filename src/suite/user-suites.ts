import type { Options } from '../config/options.js';
import { shortPath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import { describeSuites, type DescribedSuite } from './describe-suites.js';
import { expandSuitePattern } from './find-suites.js';

/**
 * The suites that the options name. Where a glob also matches helpers, those are passed over. One that cannot be loaded
 * is an error, unless the caller `keepsBroken` to judge them itself and some other can.
 */
export async function loadUserSuites(
  options: Options,
  keepsBroken: boolean,
): Promise<{ suites: DescribedSuite[]; notes: string[] }> {
  const [modules, named] = [new Set<string>(), new Set<string>()];
  for (const pattern of options.suites) {
    const matches = await expandSuitePattern(pattern);
    for (const module of matches ?? [pattern]) modules.add(module);
    if (!matches) named.add(pattern);
  }
  const described = await describeSuites(
    [...modules].map((module) => ({ module })),
    options,
  );
  const isHelper = ({ module, isEmpty }: DescribedSuite): boolean => isEmpty === true && !named.has(module);
  const notes = described.flatMap((suite) => [
    ...(isHelper(suite) ? [`${shortPath(suite.module)} has no benchmarks.`] : []),
    ...suite.notes.map((note) => `${shortPath(suite.module)}: ${note}.`),
    ...(suite.problem && suite.tests.length > 0 && !keepsBroken ? [suite.problem] : []),
  ]);
  const hasTests = described.some(({ tests }) => tests.length > 0);
  const broken = described.find((suite) => suite.tests.length === 0 && !isHelper(suite));
  if (broken && !(keepsBroken && hasTests)) throw new UserError(broken.problem);
  if (modules.size > 0 && !hasTests) throw new UserError(notes.join(' '));
  return { suites: described.filter((suite) => !isHelper(suite)), notes };
}
