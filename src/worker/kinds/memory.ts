// The bytes that a built thing keeps.
import { Buffer } from 'node:buffer';
import type { Checksum, MemoryCase } from '../../define.js';
import type { Measurable } from '../../protocol.js';
import { isNode } from '../../system/runtime.js';
import { warning, type Warning } from '../../warnings.js';
import { BadCase, isChecksum, refusePromise } from '../case-checks.js';
import { ownMappedBytes } from '../hidden-memory.js';
import type { Measurer, Subject } from './subject.js';
import { now } from '../real-time.js';

// Amounts of work are counted in keys and not in time, so that the optimiser is in the same state in every process.
const warmUpKeys = 200_000;
const weighedKeys = 20_000;
const mostCopies = 256;
/**
 * Small objects may share a block of memory, so a few copies would be charged a whole block or none. These limits span
 * many blocks.
 */
const smallThings = { leastBytes: 256 * 1024, mostCopies };
const pooledBuffers = { leastBytes: 32 * Buffer.poolSize, mostCopies: 8192 };
/** For large objects, the warm-up and the making of copies each end after this long. */
const mostBuildingMs = 1000;

let isWarm = false;
const survivor: unknown[] = [null];

/** The readings are stored off the heap, so that storing one does not change the next. */
const readings = new Float64Array(6);
/** No object is smaller than this, so fewer bytes for each copy are noise in the readings. */
const leastObjectBytes = 8;

function readLiveBytes(index: number, collect: () => unknown): void {
  collect();
  const { heapUsed, arrayBuffers, external } = process.memoryUsage();
  readings[index] = heapUsed;
  readings[index + 1] = arrayBuffers;
  readings[index + 2] = external;
}

function bytesFreedBy(copies: unknown[], collect: () => unknown): number {
  // The first collection may leave garbage that only it made unreachable.
  readLiveBytes(0, collect);
  readLiveBytes(0, collect);
  copies.fill(null);
  readLiveBytes(3, collect);
  // Both counts include ordinary buffers. Only the first includes shared buffers, and only the second includes long
  // strings.
  const outside = Math.max(readings[1]! - readings[4]!, readings[2]! - readings[5]!);
  return Math.max(readings[0]! - readings[3]! + outside, 0);
}

function warmUp(memoryCase: MemoryCase, size: number): void {
  // V8 allocates for a function over its first calls, which must not happen between two readings.
  for (let i = 0; i < 40; i++) bytesFreedBy([null], () => undefined);
  const end = now() + mostBuildingMs;
  for (let i = 0; i < Math.min(warmUpKeys / size, 2000) && now() < end; i++) memoryCase.build();
}

/**
 * This is a separate function so that no stack frame still refers to a copy afterwards. It returns how many copies it
 * made.
 */
function buildCopies(memoryCase: MemoryCase, copies: unknown[]): number {
  const end = now() + mostBuildingMs;
  let count = 0;
  do copies[count++] = memoryCase.build();
  while (count < copies.length && now() < end);
  return count;
}

function bytesOfEach(memoryCase: MemoryCase, wanted: number): number {
  const copies = new Array<unknown>(wanted).fill(null);
  const count = buildCopies(memoryCase, copies);
  // One more copy stays alive. Otherwise, the hidden classes and the code that all copies share would be freed with
  // them.
  buildCopies(memoryCase, survivor);
  return bytesFreedBy(copies, globalThis.gc!) / count;
}

/**
 * Whether building takes memory from the pool that Node's small buffers share. Reaching the end of a pool also gives
 * true.
 */
function takesFromPool(memoryCase: MemoryCase): boolean {
  const before = Buffer.allocUnsafe(8);
  memoryCase.build();
  const after = Buffer.allocUnsafe(8);
  return after.buffer !== before.buffer || after.byteOffset !== before.byteOffset + 8;
}

function checksumOf(memoryCase: MemoryCase): Checksum {
  const built = refusePromise(
    memoryCase.build(),
    'build returned a promise. Only an object that is built synchronously can be measured',
  );
  const checksum: unknown = memoryCase.checksum ? memoryCase.checksum(built) : '';
  if (isChecksum(checksum)) return checksum;
  throw new BadCase('checksum must return a number or string computed from what was built');
}

/**
 * Returns the bytes that one built object keeps, by counting what a collection frees once many copies are released.
 * Only the release happens between the two readings, so code and caches that building created do not count.
 */
function weigh(memoryCase: MemoryCase, size: number): { bytes: number; warnings: Warning[] } {
  if (!isWarm) warmUp(memoryCase, size);
  isWarm = true;
  const count = Math.min(Math.max(Math.ceil(weighedKeys / size), size > 1e5 ? 1 : 16), mostCopies);
  let freed = bytesOfEach(memoryCase, count);
  const limits = isNode && takesFromPool(memoryCase) ? pooledBuffers : smallThings;
  const needed = Math.min(Math.ceil(limits.leastBytes / freed), limits.mostCopies);
  if (needed > count) freed = bytesOfEach(memoryCase, needed);
  const mapped = ownMappedBytes(memoryCase.build(), survivor[0]);
  return {
    bytes: freed < leastObjectBytes ? 0 : freed,
    warnings: mapped > freed * 1.01 ? [warning('hidden-memory', mapped)] : [],
  };
}

async function prepare(subject: Subject, size: number): Promise<Measurable> {
  const start = now();
  const { made, ops, warnings } = await subject.open(size, 'build');
  const checksum = subject.benchmark.checksums === false ? '' : String(checksumOf(made));
  const elapsedMs = now() - start;
  const weight = weigh(made, size);
  return {
    checksum,
    ops,
    elapsedMs,
    retained: weight.bytes / ops,
    warnings: [...warnings, ...weight.warnings],
  };
}

export const memory: Measurer = {
  prepare,
  async stepToTrace(subject, size) {
    const { made } = await subject.open(size, 'build');
    return () => checksumOf(made);
  },
};
