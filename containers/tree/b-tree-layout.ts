import { bareKeyNodes, narrowNodes, wideNodes, type Limits } from './b-tree-limits.js';
import { KeyKind } from './tree.js';

/** Which columns the nodes of a tree have. Here an abbreviation is a double, so a number key is its own. */
export interface Layout extends Limits {
  readonly hasAbbreviations: boolean;
  readonly hasKeys: boolean;
  readonly hasValues: boolean;
}

/** All trees share these. */
const layouts: (Layout | undefined)[] = [];

function limitsFor(keyKind: KeyKind, hasValues: boolean): Limits {
  if (keyKind === KeyKind.String || keyKind === KeyKind.BigInt) return wideNodes;
  return keyKind === KeyKind.Unabbreviated && !hasValues ? bareKeyNodes : narrowNodes;
}

export function layoutFor(keyKind: KeyKind, hasValues: boolean): Layout {
  const { fewestEntries, mostEntries, spareRoom } = limitsFor(keyKind, hasValues);
  return (layouts[2 * keyKind + Number(hasValues)] ??= {
    fewestEntries,
    mostEntries,
    spareRoom,
    hasAbbreviations: keyKind !== KeyKind.Unabbreviated,
    hasKeys: keyKind !== KeyKind.Number,
    hasValues: hasValues,
  });
}
