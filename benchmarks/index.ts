import type { Benchmark } from '../src/define.js';
import branch from './branch.js';
import hash from './hash.js';
import multimap from './multimap.js';
import priorityQueue from './priority-queue.js';

/** The study's tests, by the module in this folder that exports them. A worker loads only its own module. */
export const registry: Record<string, Benchmark[]> = {
  'hash.js': hash,
  'branch.js': branch,
  'multimap.js': multimap,
  'priority-queue.js': priorityQueue,
};
