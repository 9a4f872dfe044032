// Each structure's own rules, read from its private state.
import { ok, strictEqual as equal } from 'node:assert';

const isPrime = (n) => [...Array(n).keys()].slice(2).every((divisor) => n % divisor !== 0);

function checkLoad({ size, capacity, policy }, mayBeSparse) {
  const doubles = typeof policy.sizes === 'string' && policy.growFactor === 2;
  if (policy.sizes === 'prime') ok(isPrime(capacity), 'prime sizes');
  else if (doubles) ok((capacity & (capacity - 1)) === 0, 'exponential sizes');
  if (policy.trigger !== 'load-check') return;
  ok(size <= capacity * policy.maxLoad, 'greatest load');
  // A table whose probe misses its free slots has to be larger.
  if (doubles && typeof policy.probe !== 'function' && !policy.rangedProbe)
    ok(mayBeSparse || capacity <= 11 || size + 1 >= capacity * policy.minLoad, 'least load');
}

/** The slots of each bucket's chain. */
export function chainsOf(table) {
  return Array.from({ length: table.capacity }, (_, bucket) => chainFrom(table.cells[bucket], table));
}

function chainFrom(first, table) {
  const chain = [];
  for (let link = first; link !== 0; link = table.cells[link])
    ok(chain.push(table.slotOf(link)) <= table.slotCount, 'a chain ends');
  return chain;
}

/** Checks what both tables keep in a slot, and lists the slots that are empty, erased and occupied. */
function slotsByState(table, slotCount) {
  const byState = [[], [], []];
  ok(!table.isReplaced && table.container.store === table, 'the current table');
  for (let slot = 0; slot < slotCount; slot++) {
    const code = table.codeAt(slot);
    byState[code === 0 || code === 1 ? code : 2].push(slot);
    if (code === 0 || code === 1) {
      ok(table.keys[slot] === undefined && table.values[slot] === undefined, 'free slot');
    } else {
      const key = table.keyAt(slot);
      equal(table.find(key), slot, 'key where a search finds it');
      equal(code, table.codeOf(key, table.hashOf(key)), 'code');
    }
  }
  return byState;
}

function checkSmallTable({ items, size, stride }) {
  ok(size <= 8 && items.slice(size * stride).every((item) => item === undefined), 'unused room');
}

function checkChains(table, mayBeSparse) {
  if ('items' in table) return checkSmallTable(table);
  checkLoad(table, mayBeSparse);
  const [empty, erased, occupied] = slotsByState(table, table.slotCount);
  const chains = chainsOf(table);
  chains.forEach((chain, bucket) => {
    for (const key of chain.map((slot) => table.keyAt(slot))) {
      equal(table.homeOf(key, table.hashOf(key)), bucket, 'key in its own chain');
    }
  });
  const listing = (slots) => slots.toSorted((a, b) => a - b).join();
  equal(listing(chains.flat()), listing(occupied), 'chained slots');
  equal(listing(chainFrom(table.freeLink, table)), listing(erased), 'free list');
  ok(
    empty.every((slot) => slot >= table.usedSlots),
    'empty slots come last',
  );
  equal(occupied.length, table.size);
}

function checkSlots(table, mayBeSparse) {
  if ('items' in table) return checkSmallTable(table);
  checkLoad(table, mayBeSparse);
  const { capacity, size, erased } = table;
  const byState = slotsByState(table, capacity);
  equal(byState.map((slots) => slots.length).join(), [capacity - size - erased, erased, size].join());
  const marked = [...Array(32 * table.blockCount).keys()].filter(
    (slot) => table.occupiedIn(slot >> 5) & (1 << slot),
  );
  equal(marked.join(), byState[2].join(), 'bits of the occupied slots');
  if (table.policy.trigger === 'load-check')
    ok(size + erased <= capacity * table.policy.maxLoad, 'enough empty slots');
}

function checkBTree(tree) {
  const visit = (node) => {
    const { fewestEntries, mostEntries } = node.layout;
    ok(
      node.count <= mostEntries && node.count >= (node === tree.root ? 1 : fewestEntries),
      'entries of a node',
    );
    for (let i = 0; i < node.count; i++)
      equal(node.entryAt(i).abbreviation, tree.abbreviateWidely(node.keyAt(i)), 'abbreviation');
    ok(
      node.items.slice(node.count * node.stride).every((item) => item === undefined),
      'unused room',
    );
    const heights = node.children?.map(visit) ?? [];
    ok(!node.children || (heights.length === node.count + 1 && new Set(heights).size === 1), 'equal heights');
    equal(
      node.size,
      (node.children ?? []).reduce((size, child) => size + child.size, node.count),
      'size',
    );
    return (heights[0] ?? 0) + 1;
  };
  if (tree.root) visit(tree.root);
  equal(tree.root?.size ?? 0, tree.size);
  if (!tree.finger) return;
  const reached = tree.places.slice(0, tree.fingerDepth).reduce((node, at) => node.children[at], tree.root);
  ok(reached === tree.finger && !reached.children, 'the finger is on the leaf of the last path');
}

function checkNodes(tree, coloured) {
  const visit = (node, parent) => {
    if (!node) return { size: 0, blackHeight: 0 };
    const [left, right] = [visit(node.left, node), visit(node.right, node)];
    equal(node.bits >> 2, left.size, 'count of the left subtree');
    equal(node.abbreviation, tree.abbreviate(node.key), 'abbreviation');
    const red = node.bits & 1;
    if (coloured) {
      ok(!red || (parent && !(parent.bits & 1)), 'a red node has a black parent');
      equal(left.blackHeight, right.blackHeight, 'black height');
    }
    return { size: left.size + 1 + right.size, blackHeight: left.blackHeight + 1 - red };
  };
  equal(visit(tree.root).size, tree.size);
}

function checkColumns(tree) {
  const { abbreviations, keys, values } = tree.columns;
  equal(abbreviations.join(), keys.map((key) => tree.abbreviate(key)).join());
  equal([keys.length, values.length].join(), [tree.size, tree.size].join());
}

function checkTrie(trie) {
  const visit = (node) => {
    const own = node.spelling === undefined ? [] : [node.spelling];
    ok(own.length ? node.spelling.length === node.depth : node.children.length >= 2, 'compressed paths');
    equal(node.labels.length, node.children.length);
    const below = node.children.flatMap((child, place) => {
      ok(
        child.depth > node.depth && (place === 0 || node.labels[place - 1] < node.labels[place]),
        'child order',
      );
      const spellings = visit(child);
      ok(
        spellings.every((spelling) => spelling.charCodeAt(node.depth) === node.labels[place]),
        'label',
      );
      return spellings;
    });
    const all = [...own, ...below];
    equal(new Set(all.map((spelling) => spelling.slice(0, node.depth))).size, 1, 'shared prefix');
    equal(node.count, all.length, 'count');
    return all;
  };
  equal(trie.root ? visit(trie.root).length : 0, trie.size);
}

function checkList(list) {
  let length = 0;
  for (let item = list.head; item; item = item.next, length++)
    ok(item.next !== null && (item.count ?? 0) < (list.policy.update?.maxCount ?? 2));
  equal(length, list.size);
}

function checkWordTable({ cells, stride, size, erased, layout: { capacity }, boxes = [] }) {
  const codes = Array.from({ length: capacity }, (_, slot) => cells[slot * stride]);
  equal(codes.filter((code) => code >>> 1 !== 0).length, size);
  equal(codes.filter((code) => code === 1).length, erased);
  ok(4 * (size + erased) <= 3 * capacity, 'the greatest load');
  ok(capacity === 8 || 16 * (size + 1) >= capacity, 'the least load');
  ok(
    boxes.every((value, slot) => value === undefined || codes[slot] >>> 1 !== 0),
    'no value of a deleted key',
  );
}

export const storeInvariants = {
  Tuple: checkWordTable,
  Slice: checkWordTable,
  CcHash: checkChains,
  GpHash: checkSlots,
  RbTree: (tree) => checkNodes(tree, true),
  SplayTree: (tree) => checkNodes(tree, false),
  BTree: checkBTree,
  OvTree: checkColumns,
  PatTrie: checkTrie,
  ListUpdate: checkList,
};

function siblings(first) {
  const nodes = [];
  for (let node = first; node; node = node.next) nodes.push(node);
  return nodes;
}

/** `slack` lists how far a node's rank may exceed its number of children; without it, ranks mean nothing. */
function checkForest(heap, priorityOf, roots, slack) {
  const visit = (node) => {
    const children = siblings(node.child);
    ok(heap.owns(node), 'owner');
    ok(priorityOf(node.value) <= priorityOf(heap.top.value), 'top');
    ok(!slack || (node.previous ? slack : [0]).includes(node.rank - children.length), 'rank');
    return children.reduce((size, child, index) => {
      ok(child.previous === (children[index - 1] ?? node), 'back link');
      ok(priorityOf(child.value) <= priorityOf(node.value), 'heap order');
      ok(!slack || child.rank === children.length - 1 - index, 'ranks of children');
      return size + visit(child);
    }, 1);
  };
  ok(
    roots.every((root) => !root.previous) && (heap.size === 0 ? !heap.top : roots.includes(heap.top)),
    'roots',
  );
  equal(
    roots.reduce((size, root) => size + visit(root), 0),
    heap.size,
  );
}

function checkBinomial(heap, priorityOf) {
  const byRank = [...Array(32).keys()].map((rank) =>
    [heap.roots[rank], heap.seconds?.[rank]].filter(Boolean),
  );
  byRank.forEach((trees, rank) =>
    ok(
      trees.every((tree) => tree.rank === rank && !tree.next),
      'root ranks',
    ),
  );
  const digits = byRank.map((trees) => trees.length);
  ok(!/21*2/.test(digits.join('')), 'a 0 between any two 2s');
  equal(
    heap.twos ?? 0,
    digits.reduce((bits, digit, rank) => bits | ((digit >> 1) << rank), 0),
  );
  checkForest(heap, priorityOf, byRank.flat(), [0]);
}

export const heapInvariants = {
  BinaryHeap(heap, priorityOf) {
    const priorities = heap.toArray().map(priorityOf);
    ok(
      priorities.every((priority, index) => index === 0 || priority <= priorities[(index - 1) >> 1]),
      'heap order',
    );
  },
  BinomialHeap: checkBinomial,
  RcBinomialHeap: checkBinomial,
  PairingHeap: (heap, priorityOf) => checkForest(heap, priorityOf, siblings(heap.top).slice(0, 1)),
  ThinHeap(heap, priorityOf) {
    const roots = siblings(heap.first);
    ok(heap.last === roots.at(-1), 'last root');
    checkForest(heap, priorityOf, roots, [0, 1]);
  },
};
