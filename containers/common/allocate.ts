// Bulk storage is the only allocation whose failure JavaScript can catch (a RangeError), so all of it
// comes from here, and callers allocate before they change anything.

/** An array of holes that holds any value. One element kind for all keeps the code that reads it fast. */
export function allocateSlots<T>(length: number): (T | undefined)[] {
  const slots = new Array<T | undefined>(length);
  slots[0] = undefined;
  return slots;
}

export function allocateInts(length: number): Int32Array {
  return new Int32Array(length);
}

export function allocateFloats(length: number): Float64Array {
  return new Float64Array(length);
}
