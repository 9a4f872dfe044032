// A test's series can come from several platforms: the runtime that ran the CLI, other runtimes, and C++.
import { runtimeText } from './conditions.js';
import type { SeriesResult, TestResult } from './format.js';

/** The names of the CLI's own runtime and of C++. The other platforms have the names that `--runtime` gave them. */
export const [ownPlatform, cppPlatform] = ['', 'cpp'];

export interface Platform {
  name: string;
  /** The shortest label that tells it from the other platforms: "Node", "Node 24" or "C++". */
  label: string;
}

/** The prefix of the names of a platform's series and chart files. */
export function prefixOf(platform: string): string {
  return platform && `${platform}_`;
}

export function platformOf({ runtime, role }: Pick<SeriesResult, 'runtime' | 'role'>): string {
  return runtime ?? (role === 'cpp' ? cppPlatform : ownPlatform);
}

/** Whether the runtime that ran the CLI measured it. */
export function isOwnSeries(series: SeriesResult): boolean {
  return platformOf(series) === ownPlatform;
}

export function versionOf(
  { environment }: Pick<TestResult, 'environment'>,
  platform: string,
): string | undefined {
  if (platform === ownPlatform) return runtimeText(environment);
  if (platform === cppPlatform) return environment.compiler;
  return environment.runtimes?.find(({ name }) => name === platform)?.version;
}

/** The runtimes of these results, the one that ran the CLI first. */
export function runtimesOf(results: readonly TestResult[]): Platform[] {
  const others = results.flatMap(({ environment }) => environment.runtimes?.map(({ name }) => name) ?? []);
  const runtimes = [...new Set([ownPlatform, ...others])].map((name) => {
    const version = results.map((result) => versionOf(result, name)).find(Boolean) ?? 'Node';
    return { name, labels: [version.split(' ')[0]!, version.split('.')[0]!, version] };
  });
  return runtimes.map(({ name, labels }) => ({
    name,
    label:
      labels.find((label, at) =>
        runtimes.every((other) => other.name === name || other.labels[at] !== label),
      ) ?? (name === ownPlatform ? labels[2]! : name),
  }));
}

/** The platforms, other than the CLI's own, on which the test has series. */
export function otherPlatformsOf(result: TestResult): Platform[] {
  return [...runtimesOf([result]).slice(1), { name: cppPlatform, label: 'C++' }].filter(({ name }) =>
    result.series.some((series) => platformOf(series) === name),
  );
}

/** One platform's series as a test of their own, with their own version of each chart. They keep their names. */
export function sideOf(result: TestResult, { name, label }: Platform): TestResult {
  const { title, environment, series, charts } = result;
  const own = series.filter((entry) => platformOf(entry) === name);
  if (name === ownPlatform) return { ...result, series: own };
  return {
    ...result,
    title: `${title}, ${name === cppPlatform ? 'in' : 'on'} ${label}`,
    environment: { ...environment, runtime: versionOf(result, name) ?? label, runtimes: undefined },
    series: own.map((entry) => ({
      ...entry,
      runtime: undefined,
      role: entry.role === 'cpp' ? undefined : entry.role,
    })),
    charts: charts.map((chart) => ({
      file: prefixOf(name) + chart.file,
      title: chart.title,
      series: chart.series.map((listed) => prefixOf(name) + listed),
    })),
  };
}
