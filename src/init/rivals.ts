// Finds the series that never run the project's own code. No change to the project can slow them, so gating them only
// costs time.
import { candidatesOf } from '../gate/base/benchmark-files.js';
import type { Participant } from '../measure/participant.js';
import type { Session } from '../measure/session.js';
import { dependenciesOf, isOwnCode, readManifest } from '../project/manifest.js';
import type { FunctionStarts } from '../protocol.js';
import { traceSeries } from '../reach/trace-series.js';
import { isHarness } from '../system/package-info.js';
import { isInstalled, shownPath } from '../system/paths.js';

/**
 * A series of 'unknown' ownership stays in the gate. It may use something that the project made earlier, such as a
 * regular expression.
 */
export type Ownership = 'own' | 'rival' | 'unknown';

function filesThatRan(starts: FunctionStarts): string[] {
  return Object.keys(starts).filter((file) => starts[file]!.length > 0 && !isHarness(file));
}

/** The project is responsible for the speed of the packages that it ships with, and of installed copies of itself. */
function isShipped(file: string): boolean {
  const manifest = readManifest('.');
  const copies = Object.entries(dependenciesOf(manifest)).filter(([, range]) => isOwnCode(range));
  const names = [...Object.keys(manifest?.dependencies ?? {}), ...copies.map(([name]) => name)];
  return names.some((name) => shownPath(file).includes(`node_modules/${name}/`));
}

export async function ownershipOf(
  participant: Participant,
  session: Session,
  job: number,
): Promise<Ownership> {
  const trace = await traceSeries([participant], session, job, 0).catch(() => undefined);
  if (trace === undefined || trace.started || trace.isNative) return 'unknown';
  const { module, settings } = participant.assignment;
  const helpers = [
    module,
    ...candidatesOf({ module, settings, files: trace.files, tests: [] }, process.cwd()),
  ];
  const isOwn = (file: string): boolean => (isInstalled(file) ? isShipped(file) : !helpers.includes(file));
  const timed = filesThatRan(trace.timedCalls[0]!);
  if (timed.some(isOwn)) return 'own';
  return timed.some(isInstalled) || !filesThatRan(trace.ran).some(isOwn) ? 'rival' : 'unknown';
}
