// Tracks the files, tests and series that `gate.exclude` leaves out.
import { dirname } from 'node:path';
import type { SeriesName } from '../results/series-name.js';
import { shownPath } from '../system/paths.js';
import type { Options } from './options.js';
import { matcherOf, pathMatcherOf } from './patterns.js';

export class Exclusion {
  private readonly used = new Set<string>();
  private readonly patterns: readonly string[];
  private readonly configFolder: string;
  private matches!: (name: string) => boolean;

  constructor({ gate, configFile, knownNames }: Pick<Options, 'gate' | 'configFile' | 'knownNames'>) {
    this.patterns = gate.exclude ?? [];
    this.configFolder = dirname(configFile);
    this.learnNames(knownNames);
  }

  /** After this call, a pattern that equals one of these names matches only that name, and is not read as a glob. */
  learnNames(knownNames: ReadonlySet<string>): void {
    const matchesGlob = matcherOf(this.patterns.filter((pattern) => !knownNames.has(pattern)));
    this.matches = (name) => this.patterns.includes(name) || matchesGlob(name);
  }

  /** The names that have been excluded so far, or undefined if there are none. */
  get names(): string[] | undefined {
    return this.used.size > 0 ? [...this.used] : undefined;
  }

  /** A path in the config is relative to the config. */
  hasFile(path: string): boolean {
    return this.has(shownPath(path, this.configFolder), pathMatcherOf(this.patterns));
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
