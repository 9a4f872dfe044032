import { Session } from 'node:inspector/promises';
import type { HeapProfiler } from 'node:inspector';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { ProfileKind } from '../metrics.js';
import type { CpuProfile, Profile, RequestOf } from '../protocol.js';

const samplingMicroseconds = 200;
const samplingBytes = 4096;

function connected(): Session {
  const session = new Session();
  session.connect();
  return session;
}

/** Repeats `step`, which returns the ms that it timed, for about `forMs`. */
async function repeat(step: () => Promise<number>, forMs: number): Promise<number> {
  const end = performance.now() + forMs;
  let timedMs = 0;
  do timedMs += await step();
  while (performance.now() < end);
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

/** In the shape of a CPU profile, with bytes in place of microseconds. */
async function profileHeap(
  step: () => Promise<number>,
  forMs: number,
  withGarbage: boolean,
): Promise<Profile> {
  const session = connected();
  const sampling = {
    samplingInterval: samplingBytes,
    includeObjectsCollectedByMajorGC: withGarbage,
    includeObjectsCollectedByMinorGC: withGarbage,
  };
  await session.post('HeapProfiler.startSampling', sampling);
  await repeat(step, forMs);
  if (!withGarbage) globalThis.gc!();
  const found: HeapProfiler.SamplingHeapProfileNode[] = [
    (await session.post('HeapProfiler.stopSampling')).profile.head,
  ];
  const nodes: CpuProfile['nodes'] = [];
  for (const { callFrame, children } of found)
    nodes.push({ id: nodes.length, callFrame, children: children.map((child) => found.push(child) - 1) });
  return {
    cpuProfile: {
      nodes,
      samples: nodes.map(({ id }) => id),
      timeDeltas: found.map(({ selfSize }) => selfSize),
    },
  };
}

export const profilers: Record<ProfileKind, typeof profileTime> = {
  time: profileTime,
  allocation: (step, forMs) => profileHeap(step, forMs, true),
  survivors: (step, forMs) => profileHeap(step, forMs, false),
};
