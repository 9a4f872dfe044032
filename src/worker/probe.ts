// Preloaded, through NODE_OPTIONS, into the Node processes that a command or a series starts. It is never present
// while anything is timed. When its process exits, it writes the modules that were loaded, or a profile.
import { writeFileSync } from 'node:fs';
import { Session, type HeapProfiler } from 'node:inspector';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { probeVariable, profilingFlags, type Probe } from '../probe-protocol.js';
import { heapProfileOf, samplingMicroseconds } from './profile-data.js';
import { filesAmong, scriptUrls } from './loaded-files.js';

/** A whole program allocates far more than one call does. */
const samplingBytes = 16 * 1024;

/** A session on its own thread answers at once, which an exit handler needs. */
function ask(session: Session, method: string, parameters: object = {}): unknown {
  let answer: unknown;
  session.post(method, parameters, (_, result) => (answer = result));
  return answer;
}

/** Returns a function that gives the findings. */
function start(of: Probe['of'], session: Session): () => unknown {
  if (of === 'files') return () => filesAmong(scriptUrls(new Session()), undefined);
  for (const flag of profilingFlags) setFlagsFromString(flag);
  session.connect();
  if (of === 'time') {
    ask(session, 'Profiler.enable');
    ask(session, 'Profiler.setSamplingInterval', { interval: samplingMicroseconds });
    ask(session, 'Profiler.start');
    return () => (ask(session, 'Profiler.stop') as { profile: unknown }).profile;
  }
  ask(session, 'HeapProfiler.startSampling', {
    samplingInterval: samplingBytes,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  return () =>
    heapProfileOf(
      (ask(session, 'HeapProfiler.stopSampling') as HeapProfiler.StopSamplingReturnType).profile.head,
    );
}

const { folder, of, except } = JSON.parse(process.env[probeVariable] ?? '{}') as Partial<Probe>;
if (folder && of && isMainThread && process.argv[1] !== except) {
  const finish = start(of, new Session());
  process.on('exit', () => {
    const file = join(folder, String(process.pid));
    // The empty file tells the parent that any further memory belongs to the probe, and not to the program.
    writeFileSync(file, '');
    writeFileSync(file, JSON.stringify(finish()));
  });
}
