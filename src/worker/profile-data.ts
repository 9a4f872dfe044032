// What the profiles of a worker and of a probed process have in common.
import type { HeapProfiler } from 'node:inspector';
import type { CpuProfile } from '../protocol.js';

export const samplingMicroseconds = 200;

/** A sampled heap in the shape of a CPU profile, with bytes in place of microseconds. */
export function heapProfileOf(head: HeapProfiler.SamplingHeapProfileNode): CpuProfile {
  const found = [head];
  for (const { children } of found) found.push(...children);
  const ids = new Map(found.map((node, id) => [node, id]));
  const nodes = found.map(({ callFrame, children }, id) => ({
    id,
    callFrame,
    children: children.map((child) => ids.get(child)!),
  }));
  return { nodes, samples: nodes.map(({ id }) => id), timeDeltas: found.map(({ selfSize }) => selfSize) };
}
