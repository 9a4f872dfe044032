// Profiles one series in a fresh process, together with the Node processes that it starts.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { settingsFor } from '../config/plan.js';
import { procedureOf } from '../measure/kinds/index.js';
import type { Participant } from '../measure/participant.js';
import { probing } from '../measure/probing.js';
import type { Session } from '../measure/session.js';
import type { Worker } from '../measure/worker-process.js';
import type { ProfileKind } from '../metrics.js';
import { profilingFlags } from '../probe-protocol.js';
import { readTable, type CpuProfile, type Profile } from '../protocol.js';
import { ownTimesIn, throughSourceMaps, type OwnTime } from './own-times.js';

export const profileMs: Record<ProfileKind, number> = { time: 1000, allocation: 300, survivors: 1000 };

/** Does `work` in a fresh process that has loaded the series. */
export async function inProcess<T>(
  participant: Participant,
  { host }: Session,
  job: number,
  work: (worker: Worker) => Promise<T>,
): Promise<T> {
  const worker = host.launch({ ...participant, v8Flags: profilingFlags }, job);
  try {
    await worker.call('load', participant.assignment);
    return await work(worker);
  } finally {
    await worker.stop();
  }
}

export async function warmUp(
  worker: Worker,
  { assignment }: Participant,
  size: number,
  { options }: Session,
): Promise<void> {
  await worker.call('prepare', { size });
  await worker.call('warmUp', { ...settingsFor(assignment, options), sizes: [size] });
}

export function inSources(profile: CpuProfile, { assignment: { loading } }: Participant): CpuProfile {
  return throughSourceMaps(profile, loading && readTable(loading));
}

/** Joins the profiles of several processes into one, in which they follow each other under a new root. */
function joined(profiles: readonly CpuProfile[]): CpuProfile {
  if (profiles.length === 1) return profiles[0]!;
  const callFrame = { functionName: '(root)', scriptId: '0', url: '', lineNumber: -1, columnNumber: -1 };
  const root = { id: 1, callFrame, children: new Array<number>() };
  const parts = profiles.map(({ nodes, samples = [] }, index) => {
    const moved = (id: number): number => 2 + id * profiles.length + index;
    root.children.push(moved(nodes[0]!.id));
    const movedNodes = nodes.map((node) => ({
      ...node,
      id: moved(node.id),
      children: node.children?.map(moved),
    }));
    return { nodes: movedNodes, samples: samples.map(moved) };
  });
  const timeDeltas = profiles.flatMap((profile) => profile.timeDeltas ?? []);
  const nodes = [root, ...parts.flatMap((part) => part.nodes)];
  const span = { startTime: 0, endTime: timeDeltas.reduce((sum, delta) => sum + delta, 0) };
  return { ...span, nodes, samples: parts.flatMap((part) => part.samples), timeDeltas };
}

export async function takeProfile(
  participant: Participant,
  { size, of }: { size: number; of: ProfileKind },
  session: Session,
  job: number,
): Promise<Profile & { owners: OwnTime[] }> {
  const { isFirstCall } = procedureOf(participant);
  const { result, findings } = await probing(of, (probe) =>
    inProcess({ ...participant, probe }, session, job, async (worker) => {
      if (!isFirstCall) await warmUp(worker, participant, size, session);
      for (const name of readdirSync(probe.folder)) rmSync(join(probe.folder, name));
      const profile = await worker.call('profile', { size, forMs: isFirstCall ? 0 : profileMs[of], of });
      await worker.call('close', null);
      return profile;
    }),
  );
  const profiles = [result.cpuProfile, ...findings].filter(({ nodes }) => nodes.length > 0);
  if (profiles.length === 0) throw new Error('it starts no Node process, and only those can be profiled');
  const cpuProfile = inSources(joined(profiles), participant);
  return { ...result, cpuProfile, owners: ownTimesIn(cpuProfile, profiles.length > 1) };
}
