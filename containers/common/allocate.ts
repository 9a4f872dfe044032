// Bulk storage is the only allocation whose failure JavaScript can catch (a RangeError), so all of it
// comes from here, and callers allocate before they change anything.

/** V8 makes a longer `new Array` a dictionary, which is very slow. Joined arrays stay plain. */
const longestNewArray = 2 ** 25;
/** V8 can make no array of 2^27 items, and ends the process if one grows to that. */
const longestArray = 2 ** 27 - 16;

function checkLength(length: number): void {
  if (length > longestArray)
    throw new RangeError(`This container needs an array of ${length} items, and V8 has none that long.`);
}

/** An array of holes that holds any value. One element kind for all keeps the code that reads it fast. */
export function allocateSlots<T>(length: number): (T | undefined)[] {
  if (length > longestNewArray) {
    checkLength(length);
    return allocateSlots<T>(length >> 1).concat(allocateSlots<T>(length - (length >> 1)));
  }
  const slots = new Array<T | undefined>(length);
  // From Node 26, undefined also fits in an array of doubles, which boxes each int that is read from it.
  (slots as unknown[])[0] = null;
  slots[0] = undefined;
  return slots;
}

/** `slots`, and `count` more after them, or as many as V8 allows. */
export function extendedSlots<T>(slots: (T | undefined)[], count: number): (T | undefined)[] {
  checkLength(slots.length + 1);
  return slots.concat(allocateSlots<T>(Math.min(count, longestArray - slots.length)));
}

const infinities = [Infinity];
// Pushed, since `fill` leaves V8 checking for holes. Making small queues takes 1.15 times as long that way.
while (infinities.length < 1024) infinities.push(Infinity);

/** A plain array of unboxed doubles, each Infinity. `length` is a power of two. */
export function allocateInfinities(length: number): number[] {
  checkLength(length);
  if (length <= infinities.length) return infinities.slice(0, length);
  const quarter = allocateInfinities(length >> 2);
  return quarter.concat(quarter, quarter, quarter);
}

// V8 keeps a typed array of up to 64 bytes inside its own object. A longer one needs a buffer, which takes 2 µs to
// make, so short ones share theirs: a small table takes 1.3 to 1.6 times as long without. A slab is freed with its
// last array.
const mostInlineBytes = 64;
const mostSharedBytes = 1024;
const slabBytes = 4096;

class Slab {
  buffer: ArrayBuffer | undefined = undefined;
  private used = slabBytes;

  /** Returns an offset into `buffer`, which it may replace. */
  take(bytes: number): number {
    if (this.used + bytes > slabBytes) {
      this.buffer = new ArrayBuffer(slabBytes);
      this.used = 0;
    }
    const offset = this.used;
    this.used += (bytes + 7) & -8;
    return offset;
  }
}

/** By the logarithm of an array's bytes. So an emptied container does not keep alive the arrays that it shrank from. */
const slabs: (Slab | undefined)[] = [];

function slabFor(bytes: number): Slab | undefined {
  if (bytes <= mostInlineBytes || bytes > mostSharedBytes) return undefined;
  return (slabs[Math.clz32(mostInlineBytes) - Math.clz32(bytes)] ??= new Slab());
}

export function allocateInts(length: number): Int32Array {
  const slab = slabFor(4 * length);
  if (slab === undefined) return new Int32Array(length);
  const offset = slab.take(4 * length);
  return new Int32Array(slab.buffer!, offset, length);
}

export function allocateFloats(length: number): Float64Array {
  const slab = slabFor(8 * length);
  if (slab === undefined) return new Float64Array(length);
  const offset = slab.take(8 * length);
  return new Float64Array(slab.buffer!, offset, length);
}
