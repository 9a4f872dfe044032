// A virtual machine may hand its free pages back to its host, and the next touch of such a page costs seven times as
// much. A round of many processes uses up the pages that are still mapped, and whichever series allocates next would
// pay that cost.
import { freemem } from 'node:os';
import { setImmediate } from 'node:timers/promises';

const mebibyte = 2 ** 20;
/** About what the buffers of one process grow by between two collections. */
const bytesPerProcess = 64 * mebibyte;
const [mostBytes, stepBytes, pageBytes] = [1024 * mebibyte, 4 * mebibyte, 4096];

/** Touches memory for that many processes, and gives it back to the system, which hands it out first. */
export async function readyMemory(processCount: number): Promise<void> {
  const length = Math.min(
    processCount * bytesPerProcess,
    mostBytes,
    Math.floor(Math.min(freemem(), process.constrainedMemory() || Infinity) / 8),
  );
  const buffer = new ArrayBuffer(length, { maxByteLength: length });
  const bytes = new Uint8Array(buffer, 0, length);
  for (let at = 0; at < length; at += pageBytes) {
    bytes[at] = 1;
    // Other rounds wait for this process between their turns.
    if (at % stepBytes === 0) await setImmediate();
  }
  buffer.resize(0);
}
