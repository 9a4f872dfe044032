import type { Checksum, MemoryCase } from '../../define.js';
import { checkChecksum, refusePromise } from './case-checks.js';

// Amounts of work are counted in keys, never in time, so the optimiser is in the same state in every process.
const warmUpKeys = 200_000;
const weighedKeys = 20_000;

let isWarm = false;
const survivor: unknown[] = [null];

/** Off the heap, so that keeping one reading does not change the next. */
const readings = new Float64Array(2);

function readLiveBytes(index: number, collect: () => unknown): void {
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  readings[index] = heapUsed + arrayBuffers;
}

function bytesFreedBy(copies: unknown[], collect: () => unknown): number {
  // The first collection may leave garbage that only it made unreachable.
  readLiveBytes(0, collect);
  readLiveBytes(0, collect);
  copies.fill(null);
  readLiveBytes(1, collect);
  return Math.max(readings[0]! - readings[1]!, 0);
}

function warmUp(memoryCase: MemoryCase, size: number): void {
  // V8 allocates for a function over its first calls, which must not happen between two readings.
  for (let i = 0; i < 40; i++) bytesFreedBy([null], () => undefined);
  for (let i = 0; i < Math.min(warmUpKeys / size, 2000); i++) memoryCase.build();
}

/** A function of its own, so that no stack frame still refers to a copy afterwards. */
function buildCopies(memoryCase: MemoryCase, copies: unknown[]): void {
  for (let i = 0; i < copies.length; i++) copies[i] = memoryCase.build();
}

export function checksumOf(memoryCase: MemoryCase): Checksum {
  const built = refusePromise(memoryCase.build(), 'build');
  return memoryCase.checksum ? checkChecksum(memoryCase.checksum(built), 'checksum') : '';
}

/**
 * The bytes that one built thing keeps: what a collection frees once many copies are let go. Nothing but the
 * release happens between the two readings, so code and caches that building made do not count.
 */
export function weigh(memoryCase: MemoryCase, size: number): number {
  if (!isWarm) warmUp(memoryCase, size);
  isWarm = true;
  const copies = new Array<unknown>(
    Math.min(Math.max(Math.ceil(weighedKeys / size), size > 1e5 ? 1 : 16), 256),
  ).fill(null);
  buildCopies(memoryCase, copies);
  // One more stays, or the hidden classes and the code that all copies share would be freed with them.
  buildCopies(memoryCase, survivor);
  return bytesFreedBy(copies, globalThis.gc!) / copies.length;
}
