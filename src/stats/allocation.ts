/** Work may allocate nothing, and a ratio needs more than that. No object is this small. */
const leastBytes = 8;

export function logOfBytes(bytes: number): number {
  return Math.log(Math.max(bytes, leastBytes));
}
