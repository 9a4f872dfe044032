import { ordersOf, type Inputs, type TimedCase } from '../src/define.js';
import type { MapShape } from './shapes.js';

/** Maps each word to its index, in an empty map. The checksum is the final size. */
export function insertWords(create: () => MapShape, inputs: Inputs): TimedCase {
  const [{ words, size }, nextOrder] = [inputs, ordersOf(inputs)];
  return {
    ops: size,
    run() {
      const [map, order] = [create(), nextOrder()];
      for (let i = 0; i < size; i++) map.set(words[order[i]!]!, order[i]!);
      return map.size;
    },
  };
}
