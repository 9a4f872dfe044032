// The engine flags of a worker. The config's `nodeArgs` come after them, and can undo each.

/** These leave code, and the collector's work, as they are in a plain process that loops. */
export const plainFlags = [
  // Such a loop never lets the collector work from the event loop. Here that would fall between slices, untimed.
  '--no-minor-gc-task',
  '--no-incremental-marking-task',
  '--no-memory-reducer',
  // Suites may call `gc`, and so does the count of bytes.
  '--expose-gc',
];

/** For the study's small loops, which reach in 100 ms with these what takes a plain process seconds. */
export const tunedFlags = [
  ...plainFlags,
  // Code is compiled at once, and a pause of the collector is whole in the slice that met it.
  '--single-threaded',
  // From Node 24, a loop stays in this middle tier for most of a second before it reaches the top one.
  '--no-maglev',
  // V8 takes this down to its own limit, which the young generation would reach in steps that each stall a slice.
  '--min-semi-space-size=1024',
];

/** Bytes are exact only if each process compiles alike, and frees nothing else between two readings of the heap. */
export const weighingFlags = [...tunedFlags, '--no-use-osr', '--no-flush-bytecode'];

/** What `--single-threaded` is to V8, for Bun's engine. */
export const bunSettings = {
  BUN_JSC_useConcurrentJIT: '0',
  BUN_JSC_useConcurrentGC: '0',
  BUN_JSC_numberOfGCMarkers: '1',
};
