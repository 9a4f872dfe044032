/** What every worker runs with, before the config's `nodeArgs`, which can undo each. */
export const engineFlags = [
  // No background compiler or collector, which would run during another series' slice.
  '--single-threaded',
  // From Node 24, code stays in this middle tier for most of a second before it reaches the top one.
  '--no-maglev',
  // A function whose loop was replaced in mid-call may never be compiled whole, and then stays 25% slower.
  // The worker turns this back on once its warm-up has compiled what is called repeatedly.
  '--no-use-osr',
  // The collector would do part of its work from the event loop, between two slices, where no clock runs.
  '--no-minor-gc-task',
  '--no-incremental-marking-task',
  '--no-memory-reducer',
  // V8 takes this down to its own limit. The young generation would reach that in steps, each of which stalls
  // whatever slice first touches the new pages, and none of which a long-running process still has.
  '--min-semi-space-size=1024',
  '--expose-gc',
  // Ageing bytecode would be freed between two readings of the heap.
  '--no-flush-bytecode',
];

/** What the study's own modules are loaded with, besides. See src/worker/study-modules.ts. */
export const studyFlags = ['--experimental-vm-modules', '--no-warnings'];

/** A halt leaves Node's stack of asynchronous ids as it was. See src/worker/harnesses/halt.ts. */
export const suiteFlags = ['--no-force-async-hooks-checks'];

/** What `--single-threaded` is to V8, for Bun's engine. */
export const bunSettings = {
  BUN_JSC_useConcurrentJIT: '0',
  BUN_JSC_useConcurrentGC: '0',
  BUN_JSC_numberOfGCMarkers: '1',
};
