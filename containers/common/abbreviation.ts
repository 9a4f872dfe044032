// An abbreviation is an int32 that orders as its key does, except that different keys may tie. A container that
// keeps one beside each key compares integers, whatever the key type, and reads a key only on a tie.

export function abbreviateNumber(key: number): number {
  if ((key | 0) === key) return key | 0;
  return Math.floor(Math.min(Math.max(key, -0x80000000), 0x7fffffff)) | 0;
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
