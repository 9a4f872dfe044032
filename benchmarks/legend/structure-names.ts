import { orderStatistics } from '../../containers/index.js';
import { ascending, construct, viewClass } from './construct.js';
import { combinations, type Family } from './design.js';

const throughCallback = ', ordered by a compare callback';

const branches = new Map([
  ['rb_tree', { family: 'RbTree', label: 'Red-black tree' }],
  ['b_tree', { family: 'BTree', label: 'B-tree' }],
  ['splay_tree', { family: 'SplayTree', label: 'Splay tree' }],
  ['ov_tree', { family: 'OvTree', label: 'Ordered-vector tree' }],
  ['pat_trie', { family: 'PatTrie', label: 'PATRICIA trie' }],
]);

export const branchNames: Family = {
  spellings: () => combinations([...branches.keys()], ['', 'ost'], ['', 'cmp'], ['map', 'set']),
  parse(name) {
    const [, stem = '', ranks, callback, view] =
      /^([a-z]+_tr[ei]e)(_ost)?(_cmp)?_(map|set)$/.exec(name) ?? [];
    const branch = branches.get(stem);
    if (branch === undefined) return undefined;
    const isTrie = stem === 'pat_trie';
    if (isTrie && callback)
      throw new Error('A trie orders by symbols, and takes no compare function. Drop _cmp.');
    const kind = view === 'map' ? 'map' : 'set';
    return {
      kind,
      description: `${branch.label} ${kind}${ranks ? ' with order statistics' : ''}${callback ? throughCallback : ''}`,
      ...construct(viewClass(branch.family, kind), {
        compare: callback && ascending,
        nodeUpdate: ranks && orderStatistics,
      }),
      isOrdered: true,
      needsStringKeys: isTrie,
    };
  },
};

export const listNames: Family = {
  spellings: () => combinations(['lu'], ['mtf', 'count'], ['map', 'set']),
  parse(name) {
    const [, token, view] = /^lu_(mtf|count)_(map|set)$/.exec(name) ?? [];
    if (token === undefined) return undefined;
    const kind = view === 'map' ? 'map' : 'set';
    return {
      kind,
      description: `List-update ${kind}, ${token === 'mtf' ? 'move-to-front' : 'counter'} policy`,
      ...construct(viewClass('ListUpdate', kind), { policy: token === 'mtf' ? undefined : 'counter' }),
    };
  },
};

const heaps = new Map([
  ['binary', { className: 'BinaryHeap', label: 'Binary heap' }],
  ['binomial', { className: 'BinomialHeap', label: 'Binomial heap' }],
  ['rc_binomial', { className: 'RcBinomialHeap', label: 'Redundant-counter binomial heap' }],
  ['thin', { className: 'ThinHeap', label: 'Thin heap' }],
  ['pairing', { className: 'PairingHeap', label: 'Pairing heap' }],
]);

export const heapNames: Family = {
  spellings: () => combinations([...heaps.keys()], ['', 'cmp'], ['heap']),
  parse(name) {
    const [, stem = '', callback] = /^(\w+?)(_cmp)?_heap$/.exec(name) ?? [];
    const heap = heaps.get(stem);
    return (
      heap && {
        kind: 'queue',
        description: heap.label + (callback ? throughCallback : ''),
        ...construct(heap.className, { compare: callback && ascending }),
      }
    );
  },
};

const prioritised = new Map([
  ['priority_queue', { className: 'PriorityQueue', label: 'Array heap of values with numeric priorities' }],
  [
    'addressable_queue',
    { className: 'AddressableQueue', label: 'Array heap with numeric priorities and handles' },
  ],
]);

export const prioritisedNames: Family = {
  spellings: () => [...prioritised.keys()],
  parse(name) {
    const queue = prioritised.get(name);
    return (
      queue && { kind: 'prioritised queue', description: queue.label, ...construct(queue.className, {}) }
    );
  },
};
