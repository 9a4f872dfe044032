// Queries to V8 about its heap and its code. Bun and Deno cannot answer them, and do without.
import v8 from 'node:v8';
import { isNode } from '../system/runtime.js';
import type { EngineSigns } from '../settling.js';

function spacesNamed(name: RegExp): v8.HeapSpaceInfo[] {
  return isNode ? v8.getHeapSpaceStatistics().filter(({ space_name }) => name.test(space_name)) : [];
}

export function engineSigns(): EngineSigns {
  return {
    // The machine code stops growing when the optimiser is done.
    codeBytes: isNode ? v8.getHeapCodeStatistics().code_and_metadata_size : 0,
    memoryKb: 'resourceUsage' in process ? process.resourceUsage().maxRSS : 0,
    // Some function's machine code is too large for an ordinary page.
    hasHugeFunction: spacesNamed(/^code_large/).some((space) => space.space_used_size > 0),
  };
}

/** The bytes in old objects, large objects and buffers. */
export function lastingBytes(): number {
  const outside = process.memoryUsage().arrayBuffers;
  return spacesNamed(/^(old|(new_)?large)/).reduce((bytes, space) => bytes + space.space_used_size, outside);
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

export function makeGarbage(bytes: number): void {
  for (let made = 0; made < bytes; made += 8 * 1024) garbage[0] = new Array<unknown>(1024);
}

const paddings: RegExp[] = [];
/** A page of V8's code space holds about 500 paddings. */
const mostPaddings = 1500;
const mostVariedPaddings = 64;

/** V8 compiles a regular expression to machine code on its second use. */
function padCode(length: number): void {
  const padding = new RegExp('x'.repeat(length) + String(10_000 + paddings.length));
  paddings.push(padding);
  padding.exec('');
  padding.exec('');
}

/**
 * The alignment of a hot function's machine code can change its speed by 7%, and depends on all that was compiled
 * before it, even on the length of the project's path. So this fills the current page of code, after which both sides
 * of a gate compile to the same offsets. `variation` then moves those offsets from round to round.
 */
export function alignCode(variation: number): void {
  const pageBytes = (): number | undefined => spacesNamed(/^code_space/)[0]?.space_size;
  const before = pageBytes();
  if (before === undefined) return;
  while (pageBytes() === before && paddings.length < mostPaddings) padCode(8);
  for (let count = 0; count < variation * mostVariedPaddings; count++) padCode(count % 23);
}

/** The size of one of the young generation's two halves. */
export function youngBytes(): number {
  const [young] = spacesNamed(/^new_space/);
  return young ? young.space_used_size + young.space_available_size : 0;
}

/** Moves what is alive to the old generation. That takes two collections. */
export function promoteSurvivors(): void {
  const collect = globalThis.gc as ((options: { type: 'minor' }) => void) | undefined;
  for (let times = 0; isNode && times < 2; times++) collect?.({ type: 'minor' });
}
