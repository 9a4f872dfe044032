// The bytes that calls leave alive.
import v8 from 'node:v8';
import { isNode } from '../system/runtime.js';
import type { Calls } from './calls.js';
import { signOfLife } from './replies.js';
import { nextTurn, now } from './real-time.js';

/** The event loop gets a turn this often, since timers and weak references let go of things only there. */
const msBetweenTurns = 10;

let liveBefore: number | undefined;
let countsWasm: boolean | undefined;

/** Node 20 counts WebAssembly memory as external, and Node 26 leaves it out. */
function isWasmCounted(): boolean {
  const { WebAssembly: wasm } = globalThis as {
    WebAssembly?: { Memory: new (limits: object) => { buffer: ArrayBuffer } };
  };
  const before = process.memoryUsage().external;
  const bytes = wasm ? new wasm.Memory({ initial: 16 }).buffer.byteLength : 0;
  return bytes === 0 || process.memoryUsage().external - before > bytes / 2;
}

/** Compiled code is left out, since it grows for as long as V8 compiles. */
async function liveBytes(): Promise<number> {
  countsWasm ??= isWasmCounted();
  // The second collection frees what the first one's finalisers let go of.
  for (let times = 0; times < 2; times++) {
    await nextTurn();
    globalThis.gc!();
  }
  const uncounted = countsWasm ? 0 : await (await import('./sampled-heap.js')).wasmBytes();
  const { heapUsed, external } = process.memoryUsage();
  const { code_and_metadata_size, bytecode_and_metadata_size } = v8.getHeapCodeStatistics();
  return heapUsed + external + uncounted - code_and_metadata_size - bytecode_and_metadata_size;
}

async function call(calls: Calls, count: number): Promise<void> {
  for (let [left, batch, turnAt] = [count, 1, 0]; left > 0;) {
    const start = now();
    batch = Math.min(batch, left);
    await calls.setUp(batch);
    if (calls.isAsync) await calls.runAsync(batch);
    else calls.runSync(batch);
    await calls.tearDown();
    left -= batch;
    const end = now();
    if (!calls.takesOneAtATime && end - start < 1) batch *= 2;
    if (end < turnAt) continue;
    signOfLife();
    await nextTurn();
    turnAt = end + msBetweenTurns;
  }
}

/**
 * Returns how many more bytes are alive after `count` more calls, and how long those took. It returns undefined if the
 * runtime cannot tell.
 */
export async function bytesKeptBy(
  calls: Calls,
  count: number,
): Promise<{ bytes: number; ms: number } | undefined> {
  if (!isNode) return undefined;
  const before = liveBefore ?? (await liveBytes());
  const start = now();
  await call(calls, count);
  const ms = now() - start;
  liveBefore = await liveBytes();
  return { bytes: liveBefore - before, ms };
}
