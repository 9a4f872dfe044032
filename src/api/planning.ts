// What `run`, `gate` and `list` all begin with.
import { buildCatalog, type Suite, type TestEntry } from '../config/catalog.js';
import type { Options, Overrides } from '../config/options.js';
import type { Selection } from '../config/plan.js';
import type { Progress } from '../measure/session.js';
import { loadUserSuites } from '../suite/user-suites.js';
import { builtInSuites } from './study.js';

export interface MeasureOptions extends Overrides, Selection {
  progress?: Progress | undefined;
}

export const silence: Progress = { update: () => undefined, note: () => undefined };

/** `notes` say what the users' files ask for and do not get. */
export async function loadTests(
  options: Options,
  keepsBroken = false,
): Promise<{ suites: Suite[]; catalog: TestEntry[]; notes: string[] }> {
  const { suites: users, notes } = await loadUserSuites(options, keepsBroken);
  const suites = [...builtInSuites(), ...users];
  return { suites, catalog: buildCatalog(suites), notes };
}
