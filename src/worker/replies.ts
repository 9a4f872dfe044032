import type { Reply } from '../protocol.js';

const signEveryMs = 250;
let lastSign = 0;

export function reply(message: Reply): void {
  process.send!(message);
}

/** Tells the parent, now and then, that a long request is getting on and has not hung. */
export function signOfLife(): void {
  if (performance.now() - lastSign < signEveryMs) return;
  lastSign = performance.now();
  reply({ pbdsBench: true, isAlive: true });
}
