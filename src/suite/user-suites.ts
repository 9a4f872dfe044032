import type { Exclusion } from '../config/exclusion.js';
import type { Options } from '../config/options.js';
import { isExhaustion } from '../faults.js';
import { projectSettings } from '../suite-settings.js';
import { shortPath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import { describeSuites, problemOf, type DescribedSuite } from './describe-suites.js';
import { expandSuitePattern } from './find-suites.js';

/**
 * Lists the suites that the options name, whether or not they load. Helper modules that a glob also matches are left
 * out.
 */
export async function describeUserSuites(
  options: Options,
  exclusion: Exclusion | undefined,
): Promise<{ suites: DescribedSuite[]; notes: string[] }> {
  const [modules, named] = [new Set<string>(), new Set<string>()];
  for (const pattern of options.suites) {
    const matches = await expandSuitePattern(pattern);
    for (const module of matches ?? [pattern]) modules.add(module);
    if (!matches) named.add(pattern);
  }
  const wanted = [...modules].filter((module) => !exclusion?.hasFile(module));
  if (modules.size > 0 && wanted.length === 0)
    throw new UserError("The config's gate.exclude leaves out every suite, so there is nothing to gate.");
  const described = await describeSuites(
    wanted.map((module) => ({ module, settings: projectSettings })),
    options,
  );
  const isHelper = ({ module, isEmpty }: DescribedSuite): boolean => isEmpty === true && !named.has(module);
  const notes = described.flatMap((suite) => [
    ...(isHelper(suite) ? [`${shortPath(suite.module)} has no benchmarks.`] : []),
    ...suite.notes.map((note) => `${shortPath(suite.module)}: ${note}.`),
  ]);
  return { suites: described.filter((suite) => !isHelper(suite)), notes };
}

/**
 * A suite that cannot be loaded is an error. A gate is the exception: it reports what it leaves out, so it judges such
 * a suite itself if another suite loads, or if this one hangs.
 */
export async function loadUserSuites(
  options: Options,
  ofGate: Exclusion | undefined,
): ReturnType<typeof describeUserSuites> {
  const { suites, notes } = await describeUserSuites(options, ofGate);
  const hasTests = suites.some(({ tests }) => tests.length > 0);
  if (ofGate && (hasTests || suites.some(({ fault }) => fault && isExhaustion(fault))))
    return { suites, notes };
  const broken = suites.find(({ tests }) => tests.length === 0);
  if (broken) throw new UserError(problemOf(broken));
  if (options.suites.length > 0 && !hasTests) throw new UserError(notes.join(' '));
  return { suites, notes: [...notes, ...suites.filter(({ fault }) => fault).map(problemOf)] };
}
