import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { ProfileKind } from '../metrics.js';
import type { Profile, RequestOf } from '../protocol.js';
import { heapProfileOf, samplingMicroseconds } from './profile-data.js';
import { now } from './real-time.js';
import { connected, sampleHeap } from './sampled-heap.js';

/** Repeats `step`, which returns the ms that it timed, for about `forMs`. */
async function repeat(step: () => Promise<number>, forMs: number): Promise<number> {
  const end = now() + forMs;
  let timedMs = 0;
  do timedMs += await step();
  while (now() < end);
  return timedMs;
}

async function profileTime(step: () => Promise<number>, forMs: number): Promise<Profile> {
  const session = connected();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: samplingMicroseconds });
  await session.post('Profiler.start');
  const timedMs = await repeat(step, forMs);
  return { cpuProfile: (await session.post('Profiler.stop')).profile, timedMs };
}

/** The inspector interrupts a thread that never returns to its event loop. */
const watcher = `const { workerData: { file, forMs }, parentPort } = require('node:worker_threads');
  const session = new (require('node:inspector').Session)();
  session.connectToMainThread();
  session.post('Profiler.enable');
  session.post('Profiler.start', () => parentPort.postMessage(null));
  setInterval(() => session.post('Profiler.stop', (_, { profile }) => {
    require('node:fs').writeFileSync(file, JSON.stringify(profile));
    process.kill(process.pid, 'SIGKILL');
  }), forMs);`;

export async function watchForHang(workerData: RequestOf<'watchForHang'>): Promise<null> {
  await once(new Worker(watcher, { eval: true, workerData, execArgv: [] }), 'message');
  return null;
}

async function profileHeap(
  step: () => Promise<number>,
  forMs: number,
  withGarbage: boolean,
): Promise<Profile> {
  return { cpuProfile: heapProfileOf(await sampleHeap(() => repeat(step, forMs), withGarbage)) };
}

export const profilers: Record<ProfileKind, typeof profileTime> = {
  time: profileTime,
  allocation: (step, forMs) => profileHeap(step, forMs, true),
  survivors: (step, forMs) => profileHeap(step, forMs, false),
};
