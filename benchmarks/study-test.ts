import {
  defineBenchmark,
  type Benchmark,
  type Chart,
  type Inputs,
  type Legend,
  type Series,
} from '../src/define.js';
import type { Design, Kind } from './legend/design.js';
import { documentedStyle } from './legend/documented.js';
import { composedMultimapNames, designOf, namesWhere } from './legend/legend.js';

/** One workload, for any container that can do it. `C` is the shape that the workload uses. */
export interface StudyTest<C> extends Pick<
  Benchmark,
  'id' | 'title' | 'description' | 'unit' | 'per' | 'sizes' | 'needs' | 'scaled' | 'warmUpSize' | 'longest'
> {
  /** The documented series are those of the charts. */
  charts: Chart[];
  takes: { kinds: Kind[]; intKeys?: boolean; ordered?: boolean };
  /** Another way to do the work, which a name asks for by this ending. */
  variant?: { suffix: string; description: string };
  workload(create: () => C, inputs: Inputs, design: Design & { isVariant?: true }): ReturnType<Series>;
}

/** `step`, twice that, and so on. */
export function multiples(step: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => step * (i + 1));
}

function misfit(
  { kinds, intKeys, ordered }: StudyTest<unknown>['takes'],
  design: Design,
): string | undefined {
  if (!kinds.includes(design.kind))
    return `The test needs a ${kinds.join(' or ')}, and this is a ${design.kind}.`;
  if (intKeys && design.needsStringKeys) return 'The test has int keys, and a trie needs strings.';
  return ordered && !design.isOrdered ? 'The test needs split, join and ranks: a tree or a trie.' : undefined;
}

export type StudyBenchmark = Benchmark & { definition: StudyTest<unknown> };

export function studyTest<C>(test: StudyTest<C>): StudyBenchmark {
  const {
    takes,
    id,
    title,
    description,
    unit,
    per,
    sizes,
    needs,
    scaled,
    warmUpSize,
    longest,
    charts,
    variant,
  } = test;
  const designNamed = (name: string): Parameters<typeof test.workload>[2] | undefined => {
    if (variant === undefined || !name.endsWith(variant.suffix)) return designOf(name);
    const design = designOf(name.slice(0, -variant.suffix.length));
    return (
      design && { ...design, description: `${design.description}. ${variant.description}`, isVariant: true }
    );
  };
  const legend: Legend = {
    names: () => [
      ...namesWhere((design) => misfit(takes, design) === undefined).flatMap((name) =>
        variant ? [name, name + variant.suffix] : [name],
      ),
      ...(takes.kinds.includes('multimap') ? composedMultimapNames() : []),
    ],
    resolve(name) {
      const design = designNamed(name);
      if (design === undefined) return undefined;
      const reason = misfit(takes, design);
      if (reason !== undefined) throw new Error(reason);
      const series: Series = (inputs) => test.workload(design.create as () => C, inputs, design);
      return { description: design.description, code: design.code, series };
    },
  };
  const names = [...new Set(charts.flatMap(({ series }) => series))];
  const infoOf = (name: string): [string, object] => {
    const { description, code } = designNamed(name)!;
    return [name, { description, code, style: documentedStyle(name) }];
  };
  const benchmark = defineBenchmark({
    ...{ id, title, description, unit, per, needs, scaled, warmUpSize, longest, charts, legend },
    stateless: true,
    sizes: sizes ?? multiples(200, 10),
    baseline: names.filter((name) => name.startsWith('n_')),
    // Both are lazy, so that a worker constructs no container but its own.
    series: Object.fromEntries(
      names.map((name) => [name, (inputs: Inputs) => legend.resolve(name)!.series(inputs)]),
    ),
    get seriesInfo() {
      return Object.fromEntries(names.map(infoOf));
    },
  });
  // Not enumerable, since a benchmark may have no unknown keys.
  return Object.defineProperty(benchmark, 'definition', { value: test }) as StudyBenchmark;
}
