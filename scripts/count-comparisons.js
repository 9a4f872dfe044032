// The comparisons that the pairing and thin heaps make in three of the study's tests, for docs/findings.md.
import { PairingHeap, ThinHeap } from 'pbds-bench/containers';
import { loadCorpus } from '../dist/src/config/corpus.js';

const words = loadCorpus().lines.split('\n', 1000);
const sorted = words.toSorted();
let count = 0;
const compare = (a, b) => ++count && (a < b ? -1 : a > b ? 1 : 0);

function perWord(action) {
  count = 0;
  words.forEach(action);
  return count / words.length;
}

function modifyAll(Heap, target) {
  const heap = new Heap([], { compare });
  const handles = words.map((word) => heap.push(word));
  return perWord((_, index) => heap.modify(handles[index], target));
}

for (const Heap of [PairingHeap, ThinHeap]) {
  const heap = new Heap([], { compare });
  const push = perWord((word) => heap.push(word));
  console.log(Heap.name, { push, up: modifyAll(Heap, sorted.at(-1)), down: modifyAll(Heap, sorted[0]) });
}
