import { checkChoice, checkFunction, checkMethods, checkOptionNames, checkType } from '../common/options.js';
import { defaultHash, identityHash } from './hash-functions.js';
import type { AnyHashOptions, LoadLimits, Optional } from './hash-options.js';

type Given<K> = AnyHashOptions<K>;
type Defaulted =
  'rangeHashing' | 'sizes' | 'growFactor' | 'storeHash' | 'packInts' | 'trigger' | keyof LoadLimits;

/**
 * Options with their defaults filled in, known to work together. Shared between tables, so never changed.
 * `probe` is undefined for chaining.
 */
export type HashPolicy<K> = { readonly [Name in Exclude<keyof Given<K>, Defaulted>]: Given<K>[Name] } & {
  readonly [Name in Defaulted]: NonNullable<Given<K>[Name]>;
} & {
  /** Whether any function of the user's is called. Any of them may throw. */
  readonly isCustom: boolean;
  /** Whether a key's probes may miss the free slots, or the table may fill up. */
  readonly mayMissSlots: boolean;
  /** The seed of the default hash. It is 0, so that every run has the same order, until keys collide as if they were chosen to. */
  readonly seed: number;
};

const chainingOptions = [
  ...['hash', 'equals', 'rangeHashing', 'rangedHash', 'sizes', 'growFactor'],
  ...['storeHash', 'packInts', 'trigger', 'minLoad', 'maxLoad'],
];
const probingOptions = [...chainingOptions, 'probe', 'rangedProbe'];

function hasPowersOfTwo({ sizes, growFactor }: Pick<HashPolicy<never>, 'sizes' | 'growFactor'>): boolean {
  return sizes === 'exponential' && (growFactor === 2 || Number.isInteger(Math.log2(growFactor)));
}

function conflictIn<K>(policy: HashPolicy<K>): string | undefined {
  const { minLoad, maxLoad, probe, sizes, growFactor } = policy;
  const isRanged = (policy.rangedHash ?? policy.rangedProbe) !== undefined;
  if (!(Number.isFinite(maxLoad) && maxLoad > 0)) return `maxLoad must be above 0, not ${maxLoad}.`;
  if (!(Number.isFinite(growFactor) && growFactor > 1))
    return `growFactor must be above 1, not ${growFactor}.`;
  if (!(minLoad >= 0 && minLoad * growFactor < maxLoad)) {
    return `minLoad must be at least 0 and under ${growFactor === 2 ? 'half' : `1/${growFactor}`} of maxLoad (${maxLoad}), or each resize would undo the last.`;
  }
  if (policy.rangeHashing === 'mask' && !hasPowersOfTwo(policy)) {
    return 'Mask range hashing reaches every slot only with exponential sizes that are powers of two, not prime ones. Use mod.';
  }
  if (policy.equals && !policy.hash && !isRanged) {
    return 'Option equals needs option hash too, so that equal keys meet in one slot.';
  }
  if (isRanged && policy.storeHash) {
    return 'A rangedHash or a rangedProbe changes with the capacity, so storeHash has nothing to keep. Drop one of them.';
  }
  if (probe === undefined) return undefined;
  if (maxLoad >= 1) return 'Probing needs an empty slot to end a search, so maxLoad must be under 1.';
  if (policy.trigger === 'max-collision') {
    return 'The max-collision trigger measures chains, which probing lacks. Use load-check.';
  }
  if (probe === 'quadratic' && sizes === 'prime' && maxLoad > 0.5) {
    return 'Quadratic probing reaches only half of a prime table, so maxLoad must be at most 1/2.';
  }
  return undefined;
}

function checked<K>(policy: HashPolicy<K>): HashPolicy<K> {
  const conflict = conflictIn(policy);
  if (conflict !== undefined) throw new RangeError(conflict);
  return policy;
}

function resolve<K>(options: Given<K>, probing: boolean): HashPolicy<K> {
  for (const name of ['minLoad', 'maxLoad', 'growFactor'] as const) checkType(name, options[name], 'number');
  for (const name of ['storeHash', 'packInts'] as const) checkType(name, options[name], 'boolean');
  const { hash, equals, rangedHash, rangedProbe, maxLoad = 0.5, growFactor = 2 } = options;
  const { trigger = 'load-check', probe = 'linear' } = options;
  const sizes = options.sizes ?? (options.rangeHashing === 'mod' ? 'prime' : 'exponential');
  const canMask = hasPowersOfTwo({ sizes, growFactor });
  const rangeHashing = options.rangeHashing ?? (canMask ? 'mask' : 'mod');
  checkFunction('hash', hash);
  checkFunction('equals', equals);
  checkFunction('rangedHash', rangedHash);
  checkFunction('rangedProbe', rangedProbe);
  if (typeof sizes === 'object') checkMethods('sizes', sizes, ['larger', 'smaller']);
  else checkChoice('sizes', sizes, ['exponential', 'prime']);
  if (typeof trigger === 'object') checkMethods('trigger', trigger, ['shouldGrow'], ['shouldShrink']);
  else checkChoice('trigger', trigger, ['load-check', 'max-collision']);
  if (typeof rangeHashing !== 'function') checkChoice('rangeHashing', rangeHashing, ['mask', 'mod']);
  if (typeof probe !== 'function') checkChoice('probe', probe, ['linear', 'quadratic']);
  if (rangedHash && (hash ?? options.rangeHashing))
    throw new RangeError('A rangedHash replaces both hash and rangeHashing. Drop those options.');
  if (rangedProbe && (hash ?? options.rangeHashing ?? rangedHash ?? options.probe))
    throw new RangeError(
      'A rangedProbe replaces hash, rangeHashing, rangedHash and probe. Drop those options.',
    );
  if (typeof sizes === 'object' && options.growFactor !== undefined)
    throw new RangeError('Your own sizes replace growFactor. Drop that option.');
  if (typeof trigger === 'object' && options.minLoad !== undefined)
    throw new RangeError('Your own trigger replaces minLoad. Give it a shouldShrink.');
  const isRanged = (rangedHash ?? rangedProbe) !== undefined;
  const hasOwnSlots = isRanged || typeof rangeHashing !== 'string' || typeof probe !== 'string';
  const hasOwnGrowth = typeof sizes !== 'string' || typeof trigger !== 'string';
  const hasOwnKeys =
    equals !== undefined || (hash !== undefined && hash !== defaultHash && hash !== identityHash);
  // Quadratic steps are known to reach enough slots only in a table of primes or of powers of two.
  const hasKnownReach = probe === 'linear' || (probe === 'quadratic' && (canMask || sizes === 'prime'));
  const mayMissSlots =
    probing && (!hasKnownReach || rangedProbe !== undefined || typeof trigger === 'object');
  return checked({
    hash,
    equals,
    rangedHash,
    rangedProbe,
    rangeHashing,
    sizes,
    growFactor,
    storeHash: options.storeHash ?? !isRanged,
    packInts: options.packInts ?? true,
    trigger,
    probe: probing ? probe : undefined,
    minLoad: options.minLoad ?? Math.min(1 / 8, maxLoad / (2 * growFactor)),
    maxLoad,
    isCustom: hasOwnKeys || hasOwnSlots || hasOwnGrowth || mayMissSlots,
    mayMissSlots,
    seed: 0,
  });
}

const chainingDefaults = resolve<unknown>({}, false);
const probingDefaults = resolve<unknown>({}, true);

export function isDefault<K>(policy: HashPolicy<K>): boolean {
  return policy === probingDefaults || policy === chainingDefaults;
}

/** Programs make many small tables with the same options, as in a multimap. Those share one policy. */
let latest: { options: Given<never>; probing: boolean; policy: unknown } | undefined;

function areSame(a: Given<never>, b: Given<never>): boolean {
  const sameKeys = a.hash === b.hash && a.equals === b.equals && a.storeHash === b.storeHash;
  const sameHomes = a.rangeHashing === b.rangeHashing && a.rangedHash === b.rangedHash;
  const sameSlots = a.probe === b.probe && a.rangedProbe === b.rangedProbe && a.packInts === b.packInts;
  const sameGrowth = a.sizes === b.sizes && a.growFactor === b.growFactor && a.trigger === b.trigger;
  return (
    sameKeys && sameHomes && sameSlots && sameGrowth && a.minLoad === b.minLoad && a.maxLoad === b.maxLoad
  );
}

/** Throws, naming the policies, if they cannot work together. */
export function resolveHashPolicy<K>(options: Given<K> | undefined, probing: boolean): HashPolicy<K> {
  const defaults = probing ? probingDefaults : chainingDefaults;
  if (options === undefined) return defaults;
  const names = probing ? probingOptions : chainingOptions;
  checkOptionNames(options, names);
  if (areSame(options, {}) && Object.keys(options).length === 0) return defaults;
  if (latest?.probing !== probing || !areSame(options, latest.options)) {
    // By name, since an option may be inherited.
    const copy: Record<string, unknown> = {};
    for (const name of names) copy[name] = options[name as keyof Given<K>];
    latest = { options: copy, probing, policy: resolve(options, probing) };
  }
  return latest.policy as HashPolicy<K>;
}

export function withLoadLimits<K>(policy: HashPolicy<K>, limits: Optional<LoadLimits>): HashPolicy<K> {
  checkOptionNames(limits, ['minLoad', 'maxLoad']);
  for (const name of ['minLoad', 'maxLoad'] as const) checkType(name, limits[name], 'number');
  const maxLoad = limits.maxLoad ?? policy.maxLoad;
  const minLoad = limits.minLoad ?? Math.min(policy.minLoad, maxLoad / (2 * policy.growFactor));
  return checked({ ...policy, minLoad, maxLoad });
}
