/** A 'prioritised queue' takes a priority beside each value. */
export type Kind = 'map' | 'set' | 'multimap' | 'queue' | 'prioritised queue';

/** What a legend name stands for. */
export interface Design {
  kind: Kind;
  description: string;
  /** The expression that `create` evaluates. */
  code: string;
  /** Has the shape, from shapes.ts, that its kind names. */
  create: () => unknown;
  /** Throws if its policies conflict. It makes no container, which would shape the code of the one that is measured. */
  check?: () => void;
  isOrdered?: boolean;
  needsStringKeys?: boolean;
}

/** One part of the grammar. */
export interface Family {
  /** Every spelling that globs range over. Those of impossible combinations may be among them. */
  spellings(): string[];
  /** Undefined if the name is not of this family. */
  parse(name: string): Design | undefined;
}

/** All names with one token from each list, joined by underscores. An empty token is left out. */
export function combinations(...choices: (readonly string[])[]): string[] {
  return choices.reduce<string[]>(
    (names, tokens) =>
      names.flatMap((name) => tokens.map((token) => [name, token].filter(Boolean).join('_'))),
    [''],
  );
}
