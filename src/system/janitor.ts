// A process that cleans up after a parent that could not, as after SIGKILL. Each line of its input is
// [id, leftover] to add one, or [id] to drop one. The input ends when the parent does.
import { createInterface } from 'node:readline';
import { removeLeftovers, type Leftover } from './leftovers.js';

const leftovers = new Map<number, Leftover>();
for await (const line of createInterface({ input: process.stdin })) {
  const [id, leftover] = JSON.parse(line) as [number, Leftover?];
  if (leftover) leftovers.set(id, leftover);
  else leftovers.delete(id);
}
removeLeftovers(leftovers);
