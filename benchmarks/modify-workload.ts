import { BinaryHeap, type Heap, type HeapHandle } from '../containers/index.js';
import { ordersOf, type Inputs, type TimedCase } from '../src/define.js';
import { PlainQueue } from './baselines/queues.js';
import type { QueueShape } from './shapes.js';

/** A baseline's modify costs O(n log n), so it does this many of the n. */
export const baselineSteps = 32;

/** The top is known wherever a series stops only when values go up. */
function checksumOf(queue: QueueShape<string>, goesUp: boolean): number {
  return queue.size + (goesUp ? queue.peek()!.length : 0);
}

/**
 * One seeded step from each of `baselineSteps` equal stretches of the full sequence. Each is timed on a queue
 * that holds what the full sequence would have left by then, so the subset is an unbiased sample of it.
 */
function sampledSteps(
  create: () => PlainQueue<string>,
  { ints, size }: Inputs,
  nextWords: () => string[],
  target: string,
  goesUp: boolean,
): TimedCase {
  const count = Math.min(baselineSteps, size);
  const steps = Array.from({ length: count }, (_, i) =>
    Math.floor(((i + (ints[i]! >>> 0) / 2 ** 32) * size) / count),
  );
  const queueBefore = (step: number, words: string[]): PlainQueue<string> => {
    const queue = create();
    for (let i = 0; i < size; i++) queue.push(i < step ? target : words[i]!);
    return queue;
  };
  return {
    ops: count,
    setup() {
      const words = nextWords();
      return { words, queues: steps.map((step) => queueBefore(step, words)) };
    },
    run({ words, queues }: { words: string[]; queues: PlainQueue<string>[] }) {
      for (let i = 0; i < count; i++) queues[i]!.replace(words[steps[i]!]!, target);
      return checksumOf(queues[count - 1]!, goesUp);
    },
  };
}

/** Changes each word in a queue, in the order that they were pushed in, to the greatest or the least of them. */
export function modifyEach(create: () => QueueShape<string>, inputs: Inputs, goesUp: boolean): TimedCase {
  const [{ size }, nextOrder] = [inputs, ordersOf(inputs)];
  const nextWords = (): string[] => {
    const [{ words }, order] = [inputs, nextOrder()];
    return words.map((_, index) => words[order[index]!]!);
  };
  const target = inputs.words.reduce((best, word) => (word > best === goesUp ? word : best));
  const sample = create();
  if (sample instanceof PlainQueue)
    return sampledSteps(create as () => PlainQueue<string>, inputs, nextWords, target, goesUp);
  const scans = sample instanceof BinaryHeap;
  return {
    ops: size,
    setup() {
      const [heap, words] = [create(), nextWords()];
      return { heap, words, handles: words.map((word) => heap.push(word)) };
    },
    run({ heap, words, handles }: { heap: Heap<string>; words: string[]; handles: HeapHandle<string>[] }) {
      for (let i = 0; i < size; i++) {
        const word = words[i]!;
        heap.modify(scans ? heap.find((value) => value === word)! : handles[i]!, target);
      }
      return checksumOf(heap, goesUp);
    },
  };
}
