import { ordersOf, type Chart, type Inputs, type TimedCase } from '../src/define.js';
import { series as s } from './legend/documented.js';
import { baselineSteps, modifyEach } from './modify-workload.js';
import type { Key, QueueShape } from './shapes.js';
import { multiples, studyTest, type StudyBenchmark, type StudyTest } from './study-test.js';

type Queue = QueueShape<Key>;

const natives = [s.vectorQueue, s.dequeQueue];
const allQueues = [...natives, s.binary, s.binomial, s.rcBinomial, s.thin, s.pairing];
const topChecksum = "The checksum is the final size plus the top int, or the top word's length.";
const orderChecksum =
  "The checksum starts at 0, and becomes the int32 of 31 times itself plus each int, or word's length, popped.";

function digestOf(value: Key): number {
  return typeof value === 'number' ? value : value.length;
}

function sizeAndTop(queue: Queue): number {
  return queue.size + digestOf(queue.peek()!);
}

/** Gives a function that makes a queue of the values, pushed in the next order. */
function filler(create: () => Queue, values: readonly Key[], inputs: Inputs): () => Queue {
  const nextOrder = ordersOf(inputs);
  return () => {
    const [queue, order] = [create(), nextOrder()];
    for (let i = 0; i < values.length; i++) queue.push(values[order[i]!]!);
    return queue;
  };
}

function push(create: () => Queue, values: readonly Key[], inputs: Inputs): TimedCase {
  const filled = filler(create, values, inputs);
  return { ops: values.length, run: () => sizeAndTop(filled()) };
}

function pushAndPop(create: () => Queue, values: readonly Key[], inputs: Inputs): TimedCase {
  const filled = filler(create, values, inputs);
  return {
    ops: values.length,
    run() {
      const queue = filled();
      let digest = 0;
      for (let i = 0; i < values.length; i++) digest = (Math.imul(digest, 31) + digestOf(queue.pop()!)) | 0;
      return digest;
    },
  };
}

type QueueTest<C> = Omit<StudyTest<C>, 'id' | 'charts' | 'takes'> & { file?: string; closeUp?: Chart };

function queueTest<C = Queue>(name: string, { file = name, closeUp, ...test }: QueueTest<C>): StudyBenchmark {
  return studyTest<C>({
    id: `priority_queue.${name}`,
    per: 'value',
    needs: { words: name.startsWith('text') },
    takes: { kinds: ['queue'] },
    charts: [{ file: `pbds_priority_queue_${file}.png`, series: allQueues }, ...(closeUp ? [closeUp] : [])],
    ...test,
  });
}

function modifyTest(direction: 'up' | 'down'): StudyBenchmark {
  const goesUp = direction === 'up';
  return queueTest<QueueShape<string>>(`text_modify_${direction}`, {
    title: `Priority queues: ${goesUp ? 'raise' : 'lower'} words`,
    description:
      `Changes each of n queued words to the ${goesUp ? 'greatest' : 'least'} of them. The binary heap scans for the ` +
      `word. The baselines pop until they reach it and push the rest back, for a seeded sample of ${baselineSteps} ` +
      `of the n changes. The checksum is the size${goesUp ? " plus the top word's length" : ''}.`,
    per: 'modify',
    sizes: multiples(100, 10),
    closeUp: {
      file: `pbds_pairing_priority_queue_text_modify_${direction}_thin.png`,
      title: 'thin and pairing',
      series: [s.thin, s.pairing],
    },
    workload: (create, inputs) => modifyEach(create, inputs, goesUp),
  });
}

export default [
  queueTest('text_push', {
    title: 'Priority queues: push words',
    description: `Pushes the text's first n words into an empty queue. ${topChecksum}`,
    closeUp: {
      file: 'pbds_pairing_priority_queue_text_push.png',
      title: 'thin and pairing',
      series: [...natives, s.thin, s.pairing],
    },
    workload: (create, inputs) => push(create, inputs.words, inputs),
  }),
  queueTest('text_push_pop', {
    title: 'Priority queues: push and pop words',
    description: `Pushes the text's first n words, then pops all. ${orderChecksum}`,
    closeUp: {
      file: 'pbds_pairing_priority_queue_text_push_pop.png',
      title: 'pairing',
      series: [...natives, s.pairing],
    },
    workload: (create, inputs) => pushAndPop(create, inputs.words, inputs),
  }),
  queueTest('int_push', {
    title: 'Priority queues: push ints',
    description: `Pushes n uniform ints into an empty queue. ${topChecksum}`,
    closeUp: {
      file: 'pbds_binary_priority_queue_int_push.png',
      title: 'binary',
      series: [...natives, s.binary],
    },
    workload: (create, inputs) => push(create, inputs.ints, inputs),
  }),
  queueTest('int_push_pop', {
    title: 'Priority queues: push and pop ints',
    description: `Pushes n uniform ints, then pops all. ${orderChecksum}`,
    workload: (create, inputs) => pushAndPop(create, inputs.ints, inputs),
  }),
  queueTest('text_pop', {
    title: 'Priority queues: memory kept after popping',
    description: `Pushes the text's first n words, then pops all but one. ${topChecksum}`,
    file: 'text_pop_mem',
    unit: 'bytes',
    per: '',
    workload: (create, { words }) => ({
      build() {
        const queue = create();
        for (const word of words) queue.push(word);
        while (queue.size > 1) queue.pop();
        return queue;
      },
      checksum: sizeAndTop,
    }),
  }),
  queueTest('text_join', {
    title: 'Priority queues: join',
    description:
      "Joins two queues that each hold the text's first n words, and divides the time by n. The baselines pop " +
      `from one and push to the other. ${topChecksum}`,
    scaled: true,
    warmUpSize: 7,
    workload(create, inputs) {
      const filled = filler(create, inputs.words, inputs);
      return {
        ops: inputs.size,
        setup: () => ({ first: filled(), second: filled() }),
        run({ first, second }: { first: Queue; second: Queue }) {
          first.join(second);
          return sizeAndTop(first);
        },
      };
    },
  }),
  modifyTest('up'),
  modifyTest('down'),
];
