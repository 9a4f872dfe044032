import type { MultimapShape, SetShape } from '../shapes.js';
import type { Design } from './design.js';

interface Primary {
  get(word: string): SetShape | undefined;
  getOrInsertComputed(word: string, compute: () => SetShape): SetShape;
}

class ComposedMultimap implements MultimapShape {
  constructor(
    private readonly primary: Primary,
    private readonly createSecondary: () => SetShape,
  ) {}

  insert(word: string, int: number): boolean {
    const ints = this.primary.getOrInsertComputed(word, this.createSecondary);
    const before = ints.size;
    ints.add(int);
    return ints.size > before;
  }

  has(word: string, int: number): boolean {
    return this.primary.get(word)?.has(int) === true;
  }
}

/** A map from words to sets of ints. */
export function composeMultimap(primary: Design, secondary: Design): Design {
  if (secondary.needsStringKeys)
    throw new Error("A multimap's secondary sets hold ints, and a trie needs strings.");
  return {
    kind: 'multimap',
    description: `Primary: ${primary.description}. Secondary: ${secondary.description}`,
    code: `${primary.code}.getOrInsertComputed(word, () => ${secondary.code})`,
    create: () => new ComposedMultimap(primary.create() as Primary, secondary.create as () => SetShape),
  };
}
