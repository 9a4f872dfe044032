// The one place that turns a legend name into a container and a description of its policies.
import { baselineNames } from './baseline-names.js';
import { composeMultimap } from './composed-multimap.js';
import { combinations, type Design, type Family } from './design.js';
import { defaultHashNames, hashNames } from './hash-names.js';
import { branchNames, heapNames, listNames, prioritisedNames } from './structure-names.js';

const libraryFamilies = [hashNames, defaultHashNames, branchNames, listNames, heapNames, prioritisedNames];

function parseWith(families: Family[], name: string): Design | undefined {
  const design = families.map((family) => family.parse(name)).find((parsed) => parsed !== undefined);
  design?.check?.();
  return design;
}

/** Undefined if the grammar cannot spell `name`. Throws the reason if the combination is impossible. */
export function designOf(name: string): Design | undefined {
  const [, primaryStem, secondaryName] = /^(.+?)_mmap_(.+_set)$/.exec(name) ?? [];
  if (primaryStem === undefined) return parseWith([baselineNames, ...libraryFamilies], name);
  const primary = parseWith(libraryFamilies, `${primaryStem}_map`);
  const secondary = parseWith(libraryFamilies, secondaryName!);
  return primary && secondary && composeMultimap(primary, secondary);
}

/** The possible names, other than composed multimaps, whose designs pass `accepts`. */
export function namesWhere(
  accepts: (design: Design) => boolean,
  isWanted: (name: string) => boolean = () => true,
): string[] {
  return [baselineNames, ...libraryFamilies]
    .flatMap((family) => family.spellings())
    .filter((name) => {
      try {
        return isWanted(name) && accepts(designOf(name)!);
      } catch {
        return false;
      }
    });
}

export function composedMultimapNames(): string[] {
  const ours = (names: string[]): string[] => names.filter((name) => !name.startsWith('n_'));
  const primaries = ours(namesWhere(({ kind }) => kind === 'map')).map((name) => name.replace(/_map$/, ''));
  const secondaries = ours(namesWhere(({ kind, needsStringKeys }) => kind === 'set' && !needsStringKeys));
  return combinations(primaries, ['mmap'], secondaries);
}
