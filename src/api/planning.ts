// The first stage of `run`, `gate` and `list`: loading the suites and building the catalog of tests.
import { buildCatalog, type Suite, type TestEntry } from '../config/catalog.js';
import type { Exclusion } from '../config/exclusion.js';
import type { Options } from '../config/options.js';
import { knownNamesOf } from '../config/patterns.js';
import type { Progress } from '../results/listeners.js';
import { commandSuites, filesNamedByCommands } from '../suite/command-suite.js';
import { loadUserSuites } from '../suite/user-suites.js';
import { isHarness } from '../system/package-info.js';
import { builtInSuites } from './study.js';

export const silence: Progress = { update: () => undefined, note: () => undefined };

/**
 * Loads the built-in and the user's suites. The built-in families beyond the study take long, so one is loaded only if
 * `ids` name it and no user's suite has taken its name. The catalog also has the user's commands, which belong to no
 * file in `suites`. `notes` list what the users' files ask for and is not supported. The returned `options` know the
 * tests' names.
 */
export async function loadTests(
  options: Options,
  ids: readonly string[] = [],
  ofGate?: Exclusion,
): Promise<{ suites: Suite[]; catalog: TestEntry[]; notes: string[]; options: Options }> {
  const { suites: users, notes } = await loadUserSuites(options, ofGate);
  const taken = users.flatMap(({ tests }) => tests.map(({ id }) => id));
  const has = (names: readonly string[], prefix: string): boolean =>
    names.some((id) => id.startsWith(prefix));
  const suites = [...builtInSuites((prefix) => has(ids, prefix) && !has(taken, prefix)), ...users];
  const catalog = buildCatalog([...suites, ...commandSuites(options)]);
  const knownNames = knownNamesOf(catalog);
  ofGate?.learnNames(knownNames);
  return { suites, catalog, notes, options: { ...options, knownNames } };
}

/** Another version of the project must have the packages installed that hold these files. */
export function filesToInstallFor(suites: readonly Suite[], options: Options): string[] {
  const loaded = suites.flatMap(({ module, files = [] }) => [module, ...files]);
  return [...loaded, ...filesNamedByCommands(options)].filter((file) => !isHarness(file));
}
