// An abbreviation is an int32 that orders as its key does, except that different keys may tie. A container that
// keeps one beside each key compares integers, whatever the key type, and reads a key only on a tie.

export function abbreviateNumber(key: number): number {
  if ((key | 0) === key) return key | 0;
  return Math.floor(Math.min(Math.max(key, -0x80000000), 0x7fffffff)) | 0;
}

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** The nearest single-precision float, which keeps 24 leading bits at any magnitude. */
export function abbreviateBigInt(key: bigint): number {
  single[0] = Number(key);
  const bits = singleBits[0]!;
  // A negative float's bits grow with its magnitude.
  return bits ^ ((bits >> 31) >>> 1);
}

/** The first four code units, a byte each. A unit that needs more than a byte ends the abbreviation. */
export function abbreviateString(key: string): number {
  const length = key.length < 4 ? key.length : 4;
  let packed = 0;
  for (let i = 0; i < length; i++) {
    const unit = key.charCodeAt(i);
    packed |= (unit < 0xff ? unit : 0xff) << (24 - 8 * i);
    if (unit >= 0xff) break;
  }
  return packed ^ -0x80000000;
}

/** As `abbreviateString`, but even only if it says all of the key. So keys with the same even one are equal. */
export function abbreviateStringWithMark(key: string): number {
  const abbreviation = abbreviateString(key);
  // A last unit of 0 looks like no unit.
  const lastUnit = ((abbreviation ^ -0x80000000) << (8 * key.length - 8)) >>> 24;
  // The first byte has its top bit flipped.
  const isAscii = (abbreviation & 0x80808080) === -0x80000000;
  const isPartial = key.length > 4 || !isAscii || lastUnit === 0;
  return (abbreviation & -0x100) | (Math.min(abbreviation & 0xff, 0x7f) << 1) | Number(isPartial);
}

/** As `abbreviateString`, but of six code units, in a double. */
export function abbreviateStringWidely(key: string): number {
  const length = key.length < 6 ? key.length : 6;
  let high = 0;
  let low = 0;
  for (let i = 0; i < length; i++) {
    const unit = key.charCodeAt(i);
    const byte = unit < 0xff ? unit : 0xff;
    if (i < 3) high |= byte << (16 - 8 * i);
    else low |= byte << (40 - 8 * i);
    if (unit >= 0xff) break;
  }
  return high * 0x1000000 + low;
}
