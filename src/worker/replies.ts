import type { Reply } from '../protocol.js';
import { now } from './real-time.js';

const signEveryMs = 250;
let lastSign = 0;

export function reply(message: Reply): void {
  process.send!(message);
}

/** Tells the parent, now and then, that a long request is getting on and has not hung. */
export function signOfLife(): void {
  if (now() - lastSign < signEveryMs) return;
  lastSign = now();
  reply({ pbdsBench: true, isAlive: true });
}
