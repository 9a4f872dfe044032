// An object or a symbol has no address that a program can read, and keys must not be written to. So each gets a
// number, which a WeakMap remembers. V8's WeakMap has 21 bits of hash, and stalls past two million entries.

const mapCount = 16;
const numbersInTurn = 2 ** 20;

/** They take turns to receive new keys. The first has the turn. */
const maps: WeakMap<WeakKey, number>[] = [new WeakMap()];
let issued = 0;

let holdsSymbols: boolean | undefined;

function canHoldSymbols(): boolean {
  try {
    return new WeakSet([Symbol()]) instanceof WeakSet;
  } catch {
    return false;
  }
}

/** A registered symbol is told apart by its description, and a WeakMap refuses it. */
export function hasIdentity(key: unknown): key is WeakKey {
  if (typeof key === 'symbol') return Symbol.keyFor(key) === undefined && (holdsSymbols ??= canHoldSymbols());
  return typeof key === 'function' || (typeof key === 'object' && key !== null);
}

export function identityOf(key: WeakKey): number {
  for (const map of maps) {
    const identity = map.get(key);
    if (identity !== undefined) return identity;
  }
  issued = (issued + 1) | 0;
  if (issued % numbersInTurn === 0) maps.unshift(maps.length < mapCount ? new WeakMap() : maps.pop()!);
  maps[0]!.set(key, issued);
  return issued;
}
