// Asks the Node processes that a command or a series starts what they load, or for their profiles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { probeVariable, type Probe } from '../probe-protocol.js';
import type { CpuProfile } from '../protocol.js';
import { builtFile } from '../system/package-info.js';
import { temporaryFolder } from '../system/temporary-folder.js';
import { workerEntry } from './worker-entry.js';

type Finding<Of> = Of extends 'files' ? string[] : CpuProfile;

export function withProbeEnv(env: NodeJS.ProcessEnv, probe: Probe | undefined): NodeJS.ProcessEnv {
  if (probe === undefined) return env;
  const preload = `--require ${JSON.stringify(builtFile('src/worker/probe.cjs'))}`;
  return {
    ...env,
    NODE_OPTIONS: `${env.NODE_OPTIONS ?? ''} ${preload}`,
    [probeVariable]: JSON.stringify(probe),
  };
}

/** Returns the result of `work`, and a finding from each probed process that has ended by then. */
export async function probing<Of extends Probe['of'], Result>(
  of: Of,
  work: (probe: Probe) => Promise<Result>,
): Promise<{ result: Result; findings: Finding<Of>[] }> {
  const { path: folder, remove } = temporaryFolder('probe');
  try {
    const result = await work({ folder, of, except: workerEntry() });
    const texts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    return { result, findings: texts.filter(Boolean).map((text) => JSON.parse(text) as Finding<Of>) };
  } finally {
    remove();
  }
}
