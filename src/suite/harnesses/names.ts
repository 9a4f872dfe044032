/** The packages that have a stand-in. */
export const harnessNames = ['vitest', 'tinybench', 'benchmark', 'mitata'] as const;

/** The global by which a compiled suite reaches the stand-ins. */
export const harnessesKey = '__pbdsBenchHarnesses';
