// Asks V8's inspector for what its counters leave out or overstate.
import { Session } from 'node:inspector/promises';
import type { HeapProfiler } from 'node:inspector';

/** An object of 10 KB is nearly always sampled at this interval, so the bytes of such objects come out exact. */
const samplingBytes = 1024;

export function connected(): Session {
  const session = new Session();
  session.connect();
  return session;
}

/** Returns the root of the sampled call tree. With `withGarbage`, collected objects count too. */
export async function sampleHeap(
  work: () => Promise<unknown>,
  withGarbage: boolean,
): Promise<HeapProfiler.SamplingHeapProfileNode> {
  const session = connected();
  const sampling = {
    samplingInterval: samplingBytes,
    includeObjectsCollectedByMajorGC: withGarbage,
    includeObjectsCollectedByMinorGC: withGarbage,
  };
  await session.post('HeapProfiler.startSampling', sampling);
  await work();
  if (!withGarbage) globalThis.gc!();
  const { profile } = await session.post('HeapProfiler.stopSampling');
  session.disconnect();
  return profile.head;
}

/** The bytes of a node and all below it, without those that the measuring itself allocated. */
export function sampledBytesIn({
  callFrame,
  selfSize,
  children,
}: HeapProfiler.SamplingHeapProfileNode): number {
  if (/^node:(v8|inspector)/.test(callFrame.url)) return 0;
  return children.reduce((sum, child) => sum + sampledBytesIn(child), selfSize);
}

/** The bytes in all WebAssembly memories that are alive. */
export async function wasmBytes(): Promise<number> {
  const session = connected();
  const { result: prototype } = await session.post('Runtime.evaluate', {
    expression: 'WebAssembly.Memory.prototype',
  });
  const { objects } = await session.post('Runtime.queryObjects', { prototypeObjectId: prototype.objectId! });
  const functionDeclaration =
    'function () { return this.reduce((sum, one) => sum + one.buffer.byteLength, 0); }';
  const { result } = await session.post('Runtime.callFunctionOn', {
    objectId: objects.objectId!,
    functionDeclaration,
  });
  session.disconnect();
  return Number(result.value) || 0;
}
