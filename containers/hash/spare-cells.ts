// A growing table leaves behind cells of each smaller size, which are just what the next one to grow needs.
// With new cells each time, filling a table of 200 takes 1.25 times as long.
import { allocateInts } from '../common/allocate.js';

/** Longer arrays take longer to fill than to make. With `places`, this bounds the spares at 2 MB. */
const longestSpare = 8192;
const places = 61;

/** By length, modulo `places`. */
const spares = /* @__PURE__ */ Array.from({ length: places }, (): Int32Array | undefined => undefined);

/** All zero. */
export function takeCells(length: number): Int32Array {
  const spare = spares[length % places];
  if (spare?.length !== length) return allocateInts(length);
  spares[length % places] = undefined;
  return spare.fill(0);
}

/** Nothing may read `cells` afterwards. */
export function giveUpCells(cells: Int32Array): void {
  if (cells.length > 16 && cells.length <= longestSpare) spares[cells.length % places] = cells;
}
