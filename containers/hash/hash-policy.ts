import { checkChoice, checkFunction, checkOptionNames } from '../common/options.js';
import { defaultHash, identityHash } from './hash-functions.js';
import type { SizePolicy } from './size-policy.js';

export interface LoadLimits {
  /** Under the load-check trigger, a delete that leaves a smaller load shrinks the table. 0 never shrinks. */
  minLoad: number;
  /** The greatest ratio of entries to slots. */
  maxLoad: number;
}

interface HashOptions<K> extends Partial<LoadLimits> {
  /** Equal keys must have equal hashes. The table mixes the bits of any but `identityHash`. Default: `defaultHash`. */
  hash?: (key: K) => number;
  /** Default: the equality of `Map`. Needs `hash` or `rangedHash`. */
  equals?: (a: K, b: K) => boolean;
  /** How a hash becomes a slot. Default: 'mask', or 'mod' with prime sizes. */
  rangeHashing?: 'mask' | 'mod';
  /** Gives the slot, from 0 to `capacity - 1`, in place of `hash` and `rangeHashing`. */
  rangedHash?: (key: K, capacity: number) => number;
  /** Default: 'exponential', or 'prime' with mod range hashing. */
  sizes?: SizePolicy;
  /** Keeps each key's hash, which saves calls of `equals`, and of `hash` when the table resizes. Default: true. */
  storeHash?: boolean;
}

export interface CcHashOptions<K> extends HashOptions<K> {
  /** 'max-collision' grows when a chain is improbably long for `maxLoad`, and never shrinks. */
  trigger?: 'load-check' | 'max-collision';
}

export interface GpHashOptions<K> extends HashOptions<K> {
  trigger?: 'load-check';
  /** Default: 'linear'. */
  probe?: 'linear' | 'quadratic';
}

export type AnyHashOptions<K> = CcHashOptions<K> & Pick<GpHashOptions<K>, 'probe'>;

/** Options with their defaults filled in, known to work together. Shared between tables, so never changed. */
export interface HashPolicy<K> extends Readonly<LoadLimits> {
  readonly hash: ((key: K) => number) | undefined;
  readonly equals: ((a: K, b: K) => boolean) | undefined;
  readonly rangedHash: ((key: K, capacity: number) => number) | undefined;
  readonly rangeHashing: 'mask' | 'mod';
  readonly sizes: SizePolicy;
  readonly storeHash: boolean;
  readonly trigger: 'load-check' | 'max-collision';
  /** Undefined for chaining. */
  readonly probe: 'linear' | 'quadratic' | undefined;
  /** Whether any function of the user's is called. Any of them may throw. */
  readonly isCustom: boolean;
}

const chainingOptions = [
  ...['hash', 'equals', 'rangeHashing', 'rangedHash', 'sizes'],
  ...['storeHash', 'trigger', 'minLoad', 'maxLoad'],
];
const probingOptions = [...chainingOptions, 'probe'];

function conflictIn<K>(policy: HashPolicy<K>): string | undefined {
  const { minLoad, maxLoad, probe, sizes } = policy;
  if (!(Number.isFinite(maxLoad) && maxLoad > 0)) return `maxLoad must be above 0, not ${maxLoad}.`;
  if (!(minLoad >= 0 && minLoad * 2 < maxLoad)) {
    return `minLoad must be at least 0 and under half of maxLoad (${maxLoad}), or each resize would undo the last.`;
  }
  if (policy.rangeHashing === 'mask' && sizes === 'prime') {
    return 'Mask range hashing reaches every slot only with exponential sizes, not prime ones. Use mod.';
  }
  if (policy.equals && !policy.hash && !policy.rangedHash) {
    return 'Option equals needs option hash too, so that equal keys meet in one slot.';
  }
  if (policy.rangedHash && policy.storeHash) {
    return 'A rangedHash changes with the capacity, so storeHash has nothing to keep. Drop one of them.';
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

function resolve<K>(options: AnyHashOptions<K>, probing: boolean): HashPolicy<K> {
  checkOptionNames(options, probing ? probingOptions : chainingOptions);
  const { hash, equals, rangedHash, maxLoad = 0.5, trigger = 'load-check', probe = 'linear' } = options;
  const sizes = options.sizes ?? (options.rangeHashing === 'mod' ? 'prime' : 'exponential');
  const rangeHashing = options.rangeHashing ?? (sizes === 'prime' ? 'mod' : 'mask');
  checkFunction('hash', hash);
  checkFunction('equals', equals);
  checkFunction('rangedHash', rangedHash);
  checkChoice('sizes', sizes, ['exponential', 'prime']);
  checkChoice('rangeHashing', rangeHashing, ['mask', 'mod']);
  checkChoice('trigger', trigger, ['load-check', 'max-collision']);
  checkChoice('probe', probe, ['linear', 'quadratic']);
  if (rangedHash && (hash ?? options.rangeHashing)) {
    throw new RangeError('A rangedHash replaces both hash and rangeHashing. Drop those options.');
  }
  return checked({
    hash,
    equals,
    rangedHash,
    rangeHashing,
    sizes,
    storeHash: options.storeHash ?? rangedHash === undefined,
    trigger,
    probe: probing ? probe : undefined,
    minLoad: options.minLoad ?? Math.min(1 / 8, maxLoad / 4),
    maxLoad,
    isCustom:
      (equals ?? rangedHash) !== undefined || ![undefined, defaultHash, identityHash].includes(hash as never),
  });
}

const chainingDefaults = resolve<unknown>({}, false);
const probingDefaults = resolve<unknown>({}, true);

export function isDefault<K>(policy: HashPolicy<K>): boolean {
  return policy === probingDefaults || policy === chainingDefaults;
}

/** Programs make many small tables with the same options, as in a multimap. Those share one policy. */
let latestPolicy = { ...chainingDefaults };

function isSamePolicy<K>(a: HashPolicy<K>, b: HashPolicy<K>): boolean {
  const sameCallbacks = a.hash === b.hash && a.equals === b.equals && a.rangedHash === b.rangedHash;
  const sameSlots = a.rangeHashing === b.rangeHashing && a.probe === b.probe && a.storeHash === b.storeHash;
  const sameGrowth = a.sizes === b.sizes && a.trigger === b.trigger;
  return sameCallbacks && sameSlots && sameGrowth && a.minLoad === b.minLoad && a.maxLoad === b.maxLoad;
}

/** Throws, naming the policies, if they cannot work together. */
export function resolveHashPolicy<K>(
  options: AnyHashOptions<K> | undefined,
  probing: boolean,
): HashPolicy<K> {
  const defaults = probing ? probingDefaults : chainingDefaults;
  if (options === undefined) return defaults;
  const policy = resolve(options, probing);
  if (Object.keys(options).length === 0 && isSamePolicy(policy, defaults)) return defaults;
  if (!isSamePolicy(policy, latestPolicy)) latestPolicy = policy as HashPolicy<unknown>;
  return latestPolicy;
}

export function withLoadLimits<K>(policy: HashPolicy<K>, limits: Partial<LoadLimits>): HashPolicy<K> {
  checkOptionNames(limits, ['minLoad', 'maxLoad']);
  const maxLoad = limits.maxLoad ?? policy.maxLoad;
  return checked({ ...policy, minLoad: limits.minLoad ?? Math.min(policy.minLoad, maxLoad / 4), maxLoad });
}
