import type { AnyHashOptions } from '../../containers/hash/hash-options.js';
import { resolveHashPolicy } from '../../containers/hash/hash-policy.js';
import { identityHash, multiplyShiftHash } from '../../containers/index.js';
import { construct, viewClass } from './construct.js';
import { combinations, type Family } from './design.js';

const pattern =
  /^(cc|gp)_hash_(mask|mod|ranged)(?:_(linp|quadp))?_(exp|prime)_([1-9]\d?)div([1-9]\d?)(_maxcol)?_(n?sth)(_mix)?_(map|set)$/;

/** The tables as they come, with no option given. */
export const defaultHashNames: Family = {
  spellings: () => combinations(['cc_hash', 'gp_hash'], ['map', 'set']),
  parse(name) {
    const [, table, view] = /^(cc|gp)_hash_(map|set)$/.exec(name) ?? [];
    if (table === undefined) return undefined;
    const kind = view === 'map' ? 'map' : 'set';
    return {
      kind,
      description: `${table === 'cc' ? 'Chaining' : 'Probing'} hash ${kind} with the default options`,
      ...construct(viewClass(table === 'cc' ? 'CcHash' : 'GpHash', kind), {}),
    };
  },
};

export const hashNames: Family = {
  spellings: () =>
    [
      ...combinations(
        ['cc_hash'],
        ['mask', 'mod', 'ranged'],
        ['exp', 'prime'],
        ['1div1', '1div2', '1div4'],
        ['', 'maxcol'],
      ),
      ...combinations(
        ['gp_hash'],
        ['mask', 'mod', 'ranged'],
        ['linp', 'quadp'],
        ['exp', 'prime'],
        ['3div4', '1div2', '1div4'],
      ),
    ].flatMap((stem) => combinations([stem], ['nsth', 'sth'], ['', 'mix'], ['map', 'set'])),

  parse(name) {
    const match = pattern.exec(name);
    if (match === null) return undefined;
    const [, table, range, probe, sizes, numerator, denominator, maxCollision, stored, mixes, view] = match;
    const [isChaining, isRanged] = [table === 'cc', range === 'ranged'];
    if (isChaining && probe) throw new Error(`Chaining does not probe. Drop _${probe}.`);
    if (!isChaining && !probe)
      throw new Error('A probing table needs _linp or _quadp after its range hashing.');
    if (isRanged && mixes) throw new Error('The ranged hash always mixes. Drop _mix.');
    const kind = view === 'map' ? 'map' : 'set';
    const options = {
      hash: isRanged || mixes ? undefined : identityHash,
      ...(isRanged ? { rangedHash: multiplyShiftHash } : { rangeHashing: range }),
      probe: probe && (probe === 'linp' ? 'linear' : 'quadratic'),
      sizes: sizes === 'exp' ? 'exponential' : 'prime',
      trigger: maxCollision && 'max-collision',
      maxLoad: Number(numerator) / Number(denominator),
      storeHash: stored === 'sth',
    };
    const policies = [
      isChaining ? `Chaining hash ${kind}` : `Hash ${kind} with ${options.probe!} probing`,
      isRanged
        ? 'multiply-shift ranged hash'
        : `${mixes ? 'mixing' : 'identity'} hash for ints, ${range!} range hashing`,
      `${options.sizes} sizes`,
      `${maxCollision ? 'max-collision trigger for load' : 'load at most'} ${numerator!}/${denominator!}`,
      options.storeHash ? 'hashes stored' : 'hashes not stored',
    ];
    return {
      kind,
      description: policies.join(', '),
      check() {
        const { probe: probing, ...others } = options;
        resolveHashPolicy(
          (isChaining ? others : { ...others, probe: probing }) as AnyHashOptions<unknown>,
          !isChaining,
        );
      },
      ...construct(viewClass(isChaining ? 'CcHash' : 'GpHash', kind), options),
    };
  },
};
