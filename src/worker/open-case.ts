// From a series, as users write it, to a case.
import type { Inputs, MemoryCase, SeriesDefinition, Case } from '../define.js';
import { warning, warningText, type Warning } from '../warnings.js';
import { BadCase } from './case-checks.js';

export type WrappedCase<State = unknown> = Case<State> & {
  /** The user's own function, if `run` wraps it. */
  source?: unknown;
  /** If only a part of each call is the work, this returns the total wall time of those parts so far. */
  timedMs?: () => number;
};

export interface OpenCase {
  made: WrappedCase & MemoryCase;
  ops: number;
  warnings: Warning[];
  /** The series is itself the work. */
  isBare: boolean;
}

const ownKeys = ['run', 'build', 'ops', 'setup', 'teardown', 'close', 'checksum'];
/** The names that other harnesses use for the keys of a case. */
const foreignKeys: Record<string, string> = {
  fn: 'run',
  bench: 'run',
  beforeEach: 'setup',
  beforeAll: 'setup',
  afterEach: 'teardown',
  afterAll: 'close',
};

/**
 * Returns the keys that look like misspellings of ours, each with the key that was probably meant. A case may have
 * other keys.
 */
async function misspeltKeys(made: object): Promise<[found: string, meant: string][]> {
  const strangers = Object.keys(made)
    .filter((key) => !ownKeys.includes(key))
    .slice(0, 20);
  if (strangers.length === 0) return [];
  const { closest, distance } = await import('fastest-levenshtein');
  return strangers.flatMap((key): [string, string][] => {
    const nearest = closest(key, [...ownKeys, ...Object.keys(foreignKeys)]);
    const meant = foreignKeys[nearest] ?? nearest;
    const hasRightType =
      typeof (made as Record<string, unknown>)[key] === (meant === 'ops' ? 'number' : 'function');
    const isShuffled = Array.from(key).sort().join() === Array.from(nearest).sort().join();
    return hasRightType && (isShuffled || distance(key, nearest) <= nearest.length / 3) ? [[key, meant]] : [];
  });
}

/** Calls the series once. If that gives no case, the series is itself the work. */
export async function openCase(
  series: SeriesDefinition,
  inputs: Inputs,
  method: 'run' | 'build',
): Promise<OpenCase> {
  return caseFrom(typeof series === 'function' ? await series(inputs) : series, series, inputs, method);
}

/** `result` is what the series gave. */
export async function caseFrom(
  result: unknown,
  series: SeriesDefinition,
  inputs: Inputs,
  method: 'run' | 'build' | 'step',
): Promise<OpenCase> {
  if (typeof result === 'function') {
    throw new BadCase(
      `the series returned a function. Write { ${method} } around the one that is to be measured`,
    );
  }
  const given = (typeof result === 'object' && result !== null ? result : {}) as Record<string, unknown>;
  const [slip] = Object.getPrototypeOf(given) === Object.prototype ? await misspeltKeys(given) : [];
  const hint = slip && warning('ignored-key', ...slip);
  if (typeof given[method] !== 'function') {
    const looksLikeCase =
      hint !== undefined ||
      ownKeys.some((key) => Object.hasOwn(given, key) && typeof given[key] === 'function');
    if (typeof series === 'function' && !looksLikeCase) {
      const bare = (): unknown => series(inputs);
      return { made: { run: bare, build: bare }, ops: 1, warnings: [], isBare: true };
    }
    throw new BadCase(
      `its case must be an object with a ${method} function${hint ? `, and ${warningText(hint)}` : ''}`,
    );
  }
  const { ops = 1 } = given;
  if (typeof ops !== 'number' || !Number.isFinite(ops) || ops <= 0)
    throw new BadCase(`ops must be a number above 0, not ${String(ops)}`);
  return { made: result as OpenCase['made'], ops, warnings: hint ? [hint] : [], isBare: false };
}
