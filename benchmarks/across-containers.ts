// The entry `pbds-bench/study`: a workload of the user's, on the study's containers.
import picomatch from 'picomatch';
import type { Inputs, SeriesDefinition, SeriesInfo } from '../src/define.js';
import { composedMultimapNames, designOf, namesWhere } from './legend/legend.js';

function namesFor(pattern: string): string[] {
  if (designOf(pattern) !== undefined) return [pattern];
  const matcher = picomatch(pattern);
  const isMatch = (name: string): boolean => matcher(name);
  const names = pattern.includes('_mmap_')
    ? composedMultimapNames().filter(isMatch)
    : namesWhere(() => true, isMatch);
  if (names.length > 0) return names;
  throw new Error(`No container's legend name matches '${pattern}'. Try 'gp_hash_map', or '*_tree_map'.`);
}

/**
 * A benchmark's `series`, with one for each container whose legend name matches. `make` gives an empty one.
 * `seriesOf` is called only in the process that measures that container, so no other shapes its code.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the names say what `make` gives, which types cannot read
export function acrossContainers<Container = Map<unknown, unknown>>(
  patterns: string | readonly string[],
  seriesOf: (make: () => Container, name: string) => SeriesDefinition,
): Record<string, SeriesDefinition> {
  const entryFor = (name: string): [string, SeriesDefinition & { info: SeriesInfo }] => {
    const { create, description, code } = designOf(name)!;
    let own: SeriesDefinition | undefined;
    const series = (inputs: Inputs): unknown => {
      own ??= seriesOf(create as () => Container, name);
      return typeof own === 'function' ? own(inputs) : own;
    };
    return [name, Object.assign(series, { info: { description, code } })];
  };
  return Object.fromEntries([patterns].flat().flatMap(namesFor).map(entryFor));
}
