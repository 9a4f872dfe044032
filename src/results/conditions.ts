import type { TestResult } from './format.js';

export type Conditions = Pick<TestResult, 'environment' | 'seed' | 'corpus' | 'settings' | 'sizes'>;

function describe({ environment, seed, corpus, settings, sizes }: Conditions): Record<string, string> {
  return {
    CPU: `${environment.cpu} (${environment.cores} cores)`,
    system: environment.os,
    'Node version': environment.node,
    'pbds-bench version': environment.tool,
    pinning: environment.pinned ? 'on' : 'off',
    seed: String(seed),
    corpus: `${corpus.words} words with SHA-256 ${corpus.sha256.slice(0, 12)}`,
    sizes: sizes.join(','),
    rounds: String(settings.rounds),
    passes: String(settings.passes),
    sliceMs: String(settings.sliceMs),
    warmupMs: String(settings.warmupMs),
    stopAfterSeconds: String(settings.stopAfterSeconds ?? 'none'),
    memoryLimitMb: String(settings.memoryLimitMb),
    nodeArgs: settings.nodeArgs.join(' ') || 'none',
  };
}

/** A phrase for each way in which the two were measured differently. */
export function differencesBetween(before: Conditions, after: Conditions): string[] {
  const [old, current] = [describe(before), describe(after)];
  return Object.keys(old).flatMap((name) =>
    old[name] === current[name] ? [] : [`${name}: ${old[name]!}, then ${current[name]!}`],
  );
}
