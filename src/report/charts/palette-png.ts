import { encode } from 'fast-png';

type Rgb = [number, number, number];

const paletteSize = 256;

function channelsOf(pixel: number): Rgb {
  return [...new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3)] as Rgb;
}

function nearest(palette: readonly Rgb[], [red, green, blue]: Rgb): { index: number; distance: number } {
  let best = { index: 0, distance: Infinity };
  palette.forEach((colour, index) => {
    const distance = (colour[0] - red) ** 2 + (colour[1] - green) ** 2 + (colour[2] - blue) ** 2;
    if (distance < best.distance) best = { index, distance };
  });
  return best;
}

/**
 * Encodes opaque RGBA pixels with a palette of their commonest colours. A chart has few colours, apart from the
 * anti-aliasing at the edges of its lines.
 */
export function palettePng(rgba: Uint8ClampedArray, width: number, height: number): Buffer {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  const runs: [start: number, end: number][] = [];
  const counts = new Map<number, number>();
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    while (end < pixels.length && pixels[end] === pixels[start]) end++;
    runs.push([start, end]);
    counts.set(pixels[start]!, (counts.get(pixels[start]!) ?? 0) + end - start);
  }
  const palette: Rgb[] = [];
  const indexes = new Map<number, number>();
  for (const [pixel] of [...counts].sort((a, b) => b[1] - a[1])) {
    const colour = channelsOf(pixel);
    const { index, distance } = nearest(palette, colour);
    // The fuller the palette, the more a colour must differ to get a place.
    indexes.set(
      pixel,
      palette.length < paletteSize && distance > 2 * palette.length ? palette.push(colour) - 1 : index,
    );
  }
  const data = new Uint8Array(pixels.length);
  for (const [start, end] of runs) data.fill(indexes.get(pixels[start]!)!, start, end);
  return Buffer.from(encode({ width, height, data, channels: 1, palette }, { zlib: { level: 6 } }));
}
