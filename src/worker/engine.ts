// What a worker asks of V8. Bun and Deno have no answers, and do without.
import v8 from 'node:v8';
import { isNode } from '../system/runtime.js';

function spacesNamed(name: RegExp): v8.HeapSpaceInfo[] {
  return isNode ? v8.getHeapSpaceStatistics().filter(({ space_name }) => name.test(space_name)) : [];
}

/** The machine code on the heap. It stops growing when the optimiser is done. */
export function machineCodeBytes(): number {
  return spacesNamed(/^code/).reduce((bytes, space) => bytes + space.space_used_size, 0);
}

/** A byte of a buffer brings the collector about this much of the work that a byte on the heap does. */
const outsideWeight = 1 / 16;

/** How much there is for the collector to deal with, in bytes of the heap. Only a collection makes it fall. */
export function collectorLoad(): number {
  if (!isNode) return NaN;
  const { used_heap_size, external_memory } = v8.getHeapStatistics();
  return used_heap_size + outsideWeight * external_memory;
}

const garbage: unknown[] = [null];

/** Fills both halves of the young generation with garbage. The first touch of a page costs as much as many uses. */
export function touchYoungGeneration(): void {
  const [young] = spacesNamed(/^new_space/);
  const halfBytes = young ? young.space_used_size + young.space_available_size : 0;
  for (let bytes = 0; bytes < 2 * halfBytes; bytes += 8 * 1024) garbage[0] = new Array<unknown>(1024);
}

/** Moves what is alive to the old generation, where a long-running process keeps it. That takes two collections. */
export function promoteSurvivors(): void {
  const collect = globalThis.gc as ((options: { type: 'minor' }) => void) | undefined;
  for (let times = 0; isNode && times < 2; times++) collect?.({ type: 'minor' });
}

/** Lets a long loop be optimised in mid-call, as in any process, unless the user's `nodeArgs` have a say in it. */
export function allowLoopReplacement(): void {
  if (isNode && process.execArgv.filter((flag) => /use[-_]osr/.test(flag)).length === 1)
    v8.setFlagsFromString('--use-osr');
}
