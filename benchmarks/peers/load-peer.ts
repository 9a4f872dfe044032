import { createRequire } from 'node:module';

/** Loads a peer when its series starts, so that a process holds no library but the one that it measures. */
export const loadPeer: (name: string) => unknown = createRequire(import.meta.url);
