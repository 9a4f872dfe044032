import { methods, type Environment, type TestResult } from './format.js';

export type Conditions = Pick<
  TestResult,
  | 'method'
  | 'environment'
  | 'seed'
  | 'corpus'
  | 'settings'
  | 'sizes'
  | 'order'
  | 'sequenceLength'
  | 'addedRounds'
>;

export function methodText({ method = 1 }: Pick<TestResult, 'method'>): string {
  return `${method} (${methods[method] ?? 'of a later release'})`;
}

export function runtimeText({ runtime, node }: Environment): string {
  return runtime ?? `Node ${node}`;
}

function describe(conditions: Conditions): Record<string, string> {
  const { environment, seed, corpus, settings, sizes } = conditions;
  return {
    method: methodText(conditions),
    CPU: `${environment.cpu} (${environment.cores} cores)`,
    system: environment.os,
    runtime: runtimeText(environment),
    'other runtimes':
      environment.runtimes?.map(({ name, version }) => `${name}=${version}`).join(', ') ?? 'none',
    'pbds-bench version': environment.tool,
    pinning: environment.pinned ? 'on' : 'off',
    seed: String(seed),
    order: conditions.order === 'random' ? `random over ${conditions.sequenceLength ?? 0} keys` : 'repeat',
    corpus: `${corpus.words} words with SHA-256 ${corpus.sha256.slice(0, 12)}`,
    sizes: sizes.join(','),
    rounds: String(settings.rounds - (conditions.addedRounds ?? 0)),
    passes: String(settings.passes),
    sliceMs: String(settings.sliceMs),
    windowMs: String(settings.windowMs ?? 'none'),
    warmupMs: String(settings.warmupMs),
    mixed: settings.mixed ? 'on' : 'off',
    stopAfterSeconds: String(settings.stopAfterSeconds ?? 'none'),
    memoryLimitMb: String(settings.memoryLimitMb),
    nodeArgs: settings.nodeArgs.join(' ') || 'none',
  };
}

/** Returns a phrase for each way in which the two runs were measured differently. */
export function differencesBetween(before: Conditions, after: Conditions): string[] {
  const [old, current] = [describe(before), describe(after)];
  return Object.keys(old).flatMap((name) =>
    old[name] === current[name] ? [] : [`${name}: ${old[name]!}, then ${current[name]!}`],
  );
}
