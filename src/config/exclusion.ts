// What `gate.exclude` leaves out on purpose.
import type { SeriesName } from '../results/comparison.js';
import { shownPath } from '../system/paths.js';
import type { Options } from './options.js';
import { matcherOf, pathMatcherOf } from './patterns.js';

export class Exclusion {
  private readonly matches: (name: string) => boolean;
  private readonly matchesPath: (path: string) => boolean;
  private readonly used = new Set<string>();

  constructor({ gate }: Pick<Options, 'gate'>) {
    this.matches = matcherOf(gate.exclude ?? []);
    this.matchesPath = pathMatcherOf(gate.exclude ?? []);
  }

  /** What it has left out so far, if anything. */
  get names(): string[] | undefined {
    return this.used.size > 0 ? [...this.used] : undefined;
  }

  hasFile(path: string): boolean {
    return this.has(shownPath(path), this.matchesPath);
  }

  hasSeries({ test, series }: SeriesName): boolean {
    return this.has(test) || this.has(`${test}/${series}`);
  }

  from<Test extends { id: string; series: { name: string }[] }>(tests: readonly Test[]): Test[] {
    return tests
      .map((test) => ({
        ...test,
        series: test.series.filter(({ name }) => !this.hasSeries({ test: test.id, series: name })),
      }))
      .filter(({ series }) => series.length > 0);
  }

  private has(name: string, matches = this.matches): boolean {
    if (matches(name)) this.used.add(name);
    return this.used.has(name);
  }
}
