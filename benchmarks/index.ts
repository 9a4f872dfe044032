import branch from './branch.js';
import hash from './hash.js';
import multimap from './multimap.js';
import priorityQueue from './priority-queue.js';
import type { StudyBenchmark } from './study-test.js';

/** The study's tests, by the module in this folder that exports them. A worker loads only its own module. */
export const registry: Record<string, StudyBenchmark[]> = {
  'hash.js': hash,
  'branch.js': branch,
  'multimap.js': multimap,
  'priority-queue.js': priorityQueue,
};
