// Every warning that a reader may get about a series' figures.

type Words = [cause: string, advice: string];

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

const wordings = {
  unsettled: (change: string, seconds: number): Words => [
    `its warm-up had not settled after ${seconds.toFixed(1)} s of work: ${change}`,
    'A process that runs for longer may get a different figure. To wait for longer, set warmupMs to 1000 or more',
  ],
  'slow-process': (factors: readonly number[], rounds: number): Words => [
    `${factors.length} of its ${rounds} processes took up to ${Math.max(...factors).toFixed(1)} times as long as the others`,
    'A verdict includes every such process. With seven or more rounds, the time that run reports leaves out the slowest and the fastest',
  ],
  bursts: (ofSlices: number, ofTime: number): Words => [
    `${percent(ofSlices)} of the timed slices held ${percent(ofTime)} of the time, so its cost comes in bursts`,
    'The figure includes them',
  ],
  crowded: (share: number): Words => [
    `other programs used its CPU for a further ${percent(share)} of its time`,
    'That time is not counted, but they also evict its data from the caches. Trust the ratios more than the times',
  ],
  parallel: (): Words => [
    'it uses several threads or processes, so it was measured on all CPUs, with nothing beside it',
    'Its time depends on how many CPUs are idle',
  ],
  'partly-mixed': (count: number, wanted: number, reason: string): Words => [
    `it was warmed up on only ${count} of its test's ${wanted} other series: ${reason}`,
    'To include them all, define them in one benchmark or group, each with its own set-up',
  ],
  'repeats-order': (): Words => [
    "it is not on equal terms: it repeats one order of its keys, which the processor can learn, while the test's own series take random ones",
    "Take each call's order from ordersOf(inputs), or pass --order repeat",
  ],
  'too-quick': (ns: number): Words => [
    `${ns.toPrecision(2)} ns for each op is too small to be real: the work was probably optimised away`,
    'Return a result that depends on it',
  ],
  'cached-import': (): Words => [
    'it only imports a module, which is cached after the first call',
    'To time the loading, give a test of your own cold: true',
  ],
  'ignored-key': (found: string, meant: string): Words => [
    `the key '${found}' is ignored`,
    `Did you mean '${meant}'?`,
  ],
  'work-gone': (): Words => ['nearly all of its time is gone', 'Check that it still does its work'],
  'other-checksum': (): Words => ['the checksum changed, so the two sides do different work', ''],
  'other-output': (): Words => ['the two sides print different output', 'Check that they do the same work'],
  'hidden-memory': (bytes: number): Words => [
    `it holds ${bytes} bytes of resizable buffers or WebAssembly memory that this Node does not count, so the figure is too small`,
    'Add those bytes to the figure',
  ],
};

export type WarningKind = keyof typeof wordings;

export interface Warning {
  kind: WarningKind;
  cause: string;
  advice: string;
}

/** The kinds that mean that the figure is not of the work that was meant. Such a series cannot win. */
export const voidingKinds: readonly WarningKind[] = [
  'too-quick',
  'cached-import',
  'ignored-key',
  'hidden-memory',
];

/** The machine can cause these kinds of warning in any one process, so they count only if most processes have them. */
const chanceKinds: readonly WarningKind[] = ['bursts', 'crowded'];

export function warning<K extends WarningKind>(kind: K, ...facts: Parameters<(typeof wordings)[K]>): Warning {
  const [cause, advice] = (wordings[kind] as (...given: typeof facts) => Words)(...facts);
  return { kind, cause, advice };
}

/** It has no full stop at its end. */
export function warningText({ cause, advice }: Omit<Warning, 'kind'>): string {
  return advice === '' ? cause : `${cause}. ${advice}`;
}

/** Takes the warnings of each of a series' processes, and returns the first of each kind that counts. */
export function commonWarnings(byProcess: readonly (readonly Warning[])[]): Warning[] {
  const all = byProcess.flat();
  const isUsual = ({ kind }: Warning): boolean =>
    byProcess.filter((own) => own.some((one) => one.kind === kind)).length > byProcess.length / 2;
  return all
    .filter((one) => one === all.find(({ kind }) => kind === one.kind))
    .filter((one) => !chanceKinds.includes(one.kind) || isUsual(one));
}
