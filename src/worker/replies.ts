import type { Reply } from '../protocol.js';
import { now } from './real-time.js';

const signEveryMs = 250;
let lastSign = 0;

export function reply(message: Reply): void {
  process.send!(message);
}

/** Tells the parent from time to time that a long request is making progress and has not hung. */
export function signOfLife(): void {
  if (now() - lastSign < signEveryMs) return;
  lastSign = now();
  reply({ pbdsBench: true, isAlive: true });
}
