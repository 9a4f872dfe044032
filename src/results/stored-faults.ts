// A series' fault in its results file.
import { faultText, type Fault } from '../faults.js';
import type { SeriesResult } from './format.js';

type Stored = Pick<SeriesResult, 'error' | 'fault' | 'stopped'>;

export function storedFault(fault: Fault | undefined): Stored {
  if (fault === undefined) return {};
  const { kind, cause, size } = fault;
  if (kind === 'stopped') return { stopped: { size: size!, reason: cause } };
  return { error: faultText(fault), fault: { kind, cause, size } };
}

/** Files of methods 1 to 4 have only the text of an error. */
function faultFromText(error: string): Fault {
  const [, at, cause = error] = /^at size (\d+), (.*)/s.exec(error) ?? [];
  const size = at === undefined ? undefined : Number(at);
  const [exhaustion, hang] =
    /^it (?:(gave no answer for)|ran out of memory at) [\d.]+ (?:s|MB)(?=\. If it )/.exec(cause) ?? [];
  if (exhaustion === undefined) return { kind: 'broken', cause, size };
  return { kind: hang ? 'hung' : 'out-of-memory', cause: exhaustion, size };
}

export function readFault({ error, fault, stopped }: Stored): Fault | undefined {
  if (error !== undefined) return fault ?? faultFromText(error);
  return stopped && { kind: 'stopped', cause: stopped.reason, size: stopped.size };
}
