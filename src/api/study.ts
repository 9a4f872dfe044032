// The only file that joins the harness to the built-in study.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtKeyJobs } from '../../benchmarks/built-keys.js';
import { claims as studyClaims } from '../../benchmarks/claims.js';
import { buildPrograms, describeInCpp, hasTwin } from '../../benchmarks/cpp/build.js';
import { registry } from '../../benchmarks/index.js';
import { importOf, jobs as studyJobs, packageOf } from '../../benchmarks/jobs.js';
import * as closing from '../../benchmarks/observe/conclusions.js';
import observe from '../../benchmarks/observe/index.js';
import scale from '../../benchmarks/scale.js';
import type { Suite } from '../config/catalog.js';
import type { PlannedTest } from '../config/plan.js';
import { seriesNamed } from '../config/select-series.js';
import type { Conclusions, ReferenceFigures } from '../define-claim.js';
import { withTwins } from '../platforms/twins.js';
import { cppPlatform } from '../results/platforms.js';
import { seriesIn } from '../stats/claims.js';
import { outlineOf } from '../protocol.js';
import { builtFile, packageRoot } from '../system/package-info.js';
import { studySettings } from '../suite-settings.js';

/** The families of built-in tests that are not part of the study. They run only when they are named. */
const extras = [
  { prefix: 'scale.', file: 'scale.js', benchmarks: scale },
  { prefix: 'observe.', file: 'observe/index.js', benchmarks: observe },
];
const claims = [...studyClaims, ...closing.claims];
const jobs = [...studyJobs, ...builtKeyJobs, ...closing.jobs];
const studyTests = Object.values(registry).flat();

/** Returns the study's suite, and that of each other family for whose prefix `isWanted` returns true. */
export function builtInSuites(isWanted: (prefix: string) => boolean = () => false): Suite[] {
  return [
    ...Object.entries(registry).map(([file, benchmarks]) => ({ file, benchmarks })),
    ...extras.filter(({ prefix }) => isWanted(prefix)),
  ].map(({ file, benchmarks }) => ({
    module: builtFile(join('benchmarks', file)),
    settings: studySettings,
    tests: benchmarks.map((benchmark) => ({ ...outlineOf(benchmark), legend: benchmark.legend })),
  }));
}

export function studyConclusions(): Conclusions {
  const reference = JSON.parse(
    readFileSync(join(packageRoot, 'data', 'cpp-reference.json'), 'utf8'),
  ) as ReferenceFigures;
  return { claims, jobs, trades: closing.trades, packageOf, importOf, reference };
}

/** Adds the undocumented series that the test's conclusions and the report's jobs refer to. */
export function withCompanions(test: PlannedTest): PlannedTest {
  const controls = claims.flatMap((claim) =>
    claim.test === test.id && claim.onEqualTerms ? seriesIn(claim.onEqualTerms) : [],
  );
  const candidates = jobs.flatMap((job) => (job.test === test.id ? (job.among ?? []) : []));
  const names = [...new Set([...candidates, ...controls])].filter(
    (name) => !test.series.some((series) => series.name === name),
  );
  const firstStyle = Math.max(...test.series.map(({ style }) => style)) + 1;
  const companions = names.map((name, index) => ({
    ...seriesNamed(test, name)!,
    role: controls.includes(name) ? ('control' as const) : ('candidate' as const),
    style: firstStyle + index,
  }));
  return { ...test, series: [...test.series, ...companions] };
}

/** Adds a C++ series for each documented one, and builds their programs. */
export async function withCppSeries(
  plan: readonly PlannedTest[],
  note: (message: string) => void,
): Promise<PlannedTest[]> {
  const documentedIn = ({ id, series }: PlannedTest): PlannedTest['series'] => {
    const listed = [...studyTests, ...observe].find((benchmark) => benchmark.id === id)?.series ?? {};
    return series.filter(({ name }) => Object.hasOwn(listed, name) && hasTwin(id, name));
  };
  const ids = plan.filter((test) => documentedIn(test).length > 0).map(({ id }) => id);
  if (ids.length === 0) {
    note("--cpp adds nothing here: only the study's documented series have C++ counterparts.");
    return [...plan];
  }
  const { compiler, programOf } = await buildPrograms(ids, note);
  return plan.map((test) => {
    if (!ids.includes(test.id)) return test;
    const documented = documentedIn(test);
    const program = { kind: 'native', path: programOf(test.id) } as const;
    return withTwins({ ...test, compiler }, cppPlatform, (series) =>
      documented.includes(series)
        ? { description: describeInCpp(series.name), code: undefined, role: 'cpp', program }
        : undefined,
    );
  });
}

/** Sorts the study's tests into the study's own order, and puts the other tests after them. */
export function inStudyOrder<T extends { id: string }>(tests: readonly T[]): T[] {
  const ids = [...studyTests, ...extras.flatMap(({ benchmarks }) => benchmarks)].map(({ id }) => id);
  const placeOf = ({ id }: T): number => (ids.includes(id) ? ids.indexOf(id) : ids.length);
  return tests.toSorted((a, b) => placeOf(a) - placeOf(b));
}
