// A twin is a series' counterpart on another platform: in C++, or on another runtime. It takes turns in the same
// rounds, gets the same inputs, and must give the same checksums.
import type { PlannedTest } from '../config/plan.js';
import { fileStem, seriesName } from '../results/format.js';
import { prefixOf } from '../results/platforms.js';
import { limits } from '../system/limits.js';
import type { Program } from '../system/runtime.js';
import { UserError } from '../system/user-error.js';
import type { Runtime } from './find-runtime.js';

type Series = PlannedTest['series'][number];

/** Adds a twin of each of the test's own series for which `twinOf` returns what differs in the twin. */
export function withTwins(
  test: PlannedTest,
  platform: string,
  twinOf: (series: Series) => (Partial<Series> & { program: Program }) | undefined,
): PlannedTest {
  const twins = test.series.flatMap((series) => {
    const differences = series.twinOf === undefined && twinOf(series);
    return differences
      ? [{ ...series, ...differences, name: prefixOf(platform) + series.name, twinOf: series.name }]
      : [];
  });
  const series = [...test.series, ...twins];
  const misfit = twins.find(
    ({ name }) => test.series.some((other) => other.name === name) || !seriesName.safeParse(name).success,
  );
  const longFile = test.charts.find(({ file }) => !fileStem.safeParse(prefixOf(platform) + file).success);
  if (misfit ?? longFile) {
    throw new UserError(
      `${test.id} cannot have the name ${misfit?.name ?? prefixOf(platform) + longFile!.file}: it is taken, or too long. Choose another name than '${platform}'.`,
    );
  }
  if (series.length > limits.seriesCount) {
    throw new UserError(
      `${test.id} would have ${series.length} series, and the limit is ${limits.seriesCount}. Narrow --series.`,
    );
  }
  return { ...test, series };
}

/** Returns why the runtime cannot measure the test, or undefined if it can. */
function obstacleTo({ program: { kind } }: Runtime, test: PlannedTest): string | undefined {
  return kind === 'bun' && test.kind === 'memory' ? 'its counts of memory are not exact' : undefined;
}

export function withRuntime(test: PlannedTest, runtime: Runtime): PlannedTest {
  const { name, version, program } = runtime;
  const refused = obstacleTo(runtime, test);
  return {
    ...(refused === undefined ? withTwins(test, name, () => ({ runtime: name, program })) : test),
    runtimes: [...(test.runtimes ?? []), { name, version, refused }],
  };
}
