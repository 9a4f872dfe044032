// What `run`, `gate` and `list` all begin with.
import { buildCatalog, type Suite, type TestEntry } from '../config/catalog.js';
import type { Exclusion } from '../config/exclusion.js';
import type { Options } from '../config/options.js';
import type { Progress } from '../results/listeners.js';
import { loadUserSuites } from '../suite/user-suites.js';
import { builtInSuites, isScaleTest } from './study.js';

export const silence: Progress = { update: () => undefined, note: () => undefined };

/**
 * The tests at scale take long, so they are there only where `ids` name their family, and no suite has taken that name.
 * `notes` say what the users' files ask for and do not get.
 */
export async function loadTests(
  options: Options,
  ids: readonly string[] = [],
  ofGate?: Exclusion,
): Promise<{ suites: Suite[]; catalog: TestEntry[]; notes: string[] }> {
  const { suites: users, notes } = await loadUserSuites(options, ofGate);
  const withScale =
    ids.some(isScaleTest) && !users.some(({ tests }) => tests.some(({ id }) => isScaleTest(id)));
  const suites = [...builtInSuites(withScale), ...users];
  return { suites, catalog: buildCatalog(suites), notes };
}
