import { Session } from 'node:inspector/promises';
import type { Profile, Slice } from '../protocol.js';

const samplingMicroseconds = 200;

/** Profiles slices for about `forMs`. */
export async function profileSlices(slice: () => Promise<Slice>, forMs: number): Promise<Profile> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: samplingMicroseconds });
  await session.post('Profiler.start');
  const slices: Slice[] = [];
  for (const end = performance.now() + forMs; performance.now() < end;) slices.push(await slice());
  return { cpuProfile: (await session.post('Profiler.stop')).profile, slices };
}
