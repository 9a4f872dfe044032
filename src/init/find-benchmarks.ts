// Finds the files of a project that are run as benchmarks. It only reads their text, and runs none of them.
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { projectFiles } from '../project/project-files.js';
import { harnessNames, type HarnessName } from '../protocol.js';
import { scriptName } from '../suite/find-suites.js';
import {
  looksLikeVitest,
  startsProcesses,
  threadScriptsOf,
  unmodelledHarnessIn,
} from '../suite/script-text.js';
import { limits } from '../system/limits.js';
import { scriptRunning } from './bench-scripts.js';

export interface Found {
  /** Paths are relative, with forward slashes. */
  benchmarks: { path: string; harness: string }[];
  /** Plain scripts, which can be timed as commands. */
  scripts: string[];
  passedOver: { path: string; reason: string; needsWrapping: boolean }[];
}

interface Script {
  text: string;
  packages: string[];
  /** The project's files that this file imports, and those that it starts as threads. */
  imported: string[];
  started: string[];
}

/** For each harness, a pattern that some file must match, besides importing the harness, for any task to be run. */
const signs: Record<HarnessName, RegExp> = {
  vitest: /\bbench(\.\w+)*\(/,
  tinybench: /\.run(Sync)?\(/,
  benchmark: /\.run\(/,
  'node:bench': /\bbench(\.\w+)*\(/,
  fastbench: /\(/,
  mitata: /\b(run|measure)\(/,
};
const otherHarnesses = [
  'benny',
  'cronometro',
  'nanobench',
  'bench-node',
  'matcha',
  'benchmarkify',
  'tatami-ng',
  'autocannon',
  '@thi.ng/bench',
];
const readsClock = /\b(performance\.now|hrtime|console\.time|Date\.now|new Date)\b/;
const loopsUntilTime =
  /\b(while|for)\s*\(.*(\b(now|hrtime|bigint|getTime)\(|new Date|elapsed)[^;\n]*[<>]|\b(while|for)\s*\(.*[<>][^;\n]*\bnow\(/;
const benchmarkPath = /(^|[/._-])(bench(es|marks?)?|perf)[/._-]/i;

function readScripts(files: readonly string[]): Map<string, Script> {
  const stemOf = (path: string): string => path.replace(scriptName, '');
  const byStem = new Map(files.map((file) => [stemOf(file), file]));
  const read = (file: string): Script => {
    const text = readFileSync(file, 'utf8');
    const names = [...text.matchAll(/(?:\bfrom|\brequire\s*\(|\bimport\s*\(?)\s*['"]([^'"\n]+)['"]/g)].map(
      ([, name]) => name!,
    );
    const paths = names.filter((name) => name.startsWith('.')).map((name) => resolve(dirname(file), name));
    return {
      text,
      packages: names,
      imported: paths.flatMap((path) => byStem.get(stemOf(path)) ?? byStem.get(resolve(path, 'index')) ?? []),
      started: threadScriptsOf(file, text).filter((path) => files.includes(path)),
    };
  };
  return new Map(files.map((file) => [file, read(file)]));
}

export async function findBenchmarks(root: string): Promise<Found> {
  const files = (await projectFiles(root)).filter(
    (file) => scriptName.test(file) && statSync(file).isFile() && statSync(file).size < limits.configBytes,
  );
  const scripts = readScripts(files.sort());
  const nameOf = (file: string): string => relative(root, file).split(sep).join('/');
  const reachedFrom = (file: string): Script[] => {
    const reached = new Set([scripts.get(file)!]);
    for (const { imported, started } of reached)
      for (const next of [...imported, ...started]) reached.add(scripts.get(next)!);
    return [...reached];
  };
  const harnessOf = (file: string): string | undefined => {
    const { text, packages } = scripts.get(file)!;
    if (packages.includes('pbds-bench') && /(export default|module\.exports =)[^]*\bseries\b/.test(text))
      return 'pbds-bench';
    if (unmodelledHarnessIn(text)) return undefined;
    const reached = reachedFrom(file);
    const runs = (name: HarnessName): boolean => {
      const users = reached.filter((script) => script.packages.includes(name));
      // A library may have a `run` or a `bench` of its own, so the harness must be imported too.
      return (
        users.length > 0 && [text, ...users.map((user) => user.text)].some((one) => signs[name].test(one))
      );
    };
    const found = harnessNames.filter(runs).join(', ');
    const isOthers = otherHarnesses.some((name) => packages.includes(name));
    return found || (looksLikeVitest(file, text) && !isOthers ? 'vitest' : undefined);
  };
  const harnesses = new Map(files.map((file) => [file, harnessOf(file)]));
  const runners = files.filter((file) => harnesses.get(file));
  const exportsSome = (file: string): boolean =>
    /(^|;)\s*(export\s|(module\.)?exports\b)/m.test(scripts.get(file)!.text);

  const reasonFor = (file: string): string | undefined => {
    const { imported, packages } = scripts.get(file)!;
    if (harnesses.get(file) === 'pbds-bench') return undefined;
    const starter = runners.find((other) => scripts.get(other)!.started.includes(file));
    if (starter) return `${nameOf(starter)} starts it as a thread`;
    const user = exportsSome(file)
      ? runners.find((other) => other !== file && scripts.get(other)!.imported.includes(file))
      : undefined;
    if (user) return `it is a helper of ${nameOf(user)}`;
    if (
      /\.(test|spec)\.\w+$/.test(file) &&
      !packages.some((name) => name in signs && signs[name as HarnessName].test(scripts.get(file)!.text))
    )
      return 'it is a test';
    const parts = imported.filter((other) => harnesses.get(other));
    const isIndex = parts.length > 0 && !parts.some(exportsSome) && !packages.some((name) => name in signs);
    return isIndex ? 'it only runs other files, which are listed' : undefined;
  };
  const lackOf = (file: string): string | undefined => {
    const { text, packages } = scripts.get(file)!;
    const other = unmodelledHarnessIn(text) ?? otherHarnesses.find((name) => packages.includes(name));
    if (other) return `it uses ${other}, which we cannot run`;
    if (!benchmarkPath.test(nameOf(file)) || exportsSome(file)) return undefined;
    // The harnesses that such a driver starts run for a fixed time.
    if (startsProcesses(text) && runners.some((runner) => runner.startsWith(dirname(file) + sep)))
      return 'it starts other processes, beside benchmarks that are listed';
    return loopsUntilTime.test(text)
      ? 'it runs for a fixed time, so a slowdown would not make it take longer'
      : undefined;
  };
  const isPlainScript = (file: string): boolean => {
    const { text } = scripts.get(file)!;
    const isImported = [...scripts.values()].some(({ imported, started }) =>
      [...imported, ...started].includes(file),
    );
    const isRunnable = benchmarkPath.test(nameOf(file)) && !exportsSome(file) && !isImported;
    return (
      isRunnable &&
      (readsClock.test(text) || startsProcesses(text) || scriptRunning(root, nameOf(file)) !== undefined)
    );
  };
  const found: Found = { benchmarks: [], scripts: [], passedOver: [] };
  for (const file of files) {
    const [path, harness] = [nameOf(file), harnesses.get(file)];
    const reason = harness ? reasonFor(file) : lackOf(file);
    if (reason !== undefined) found.passedOver.push({ path, reason, needsWrapping: !harness });
    else if (harness) found.benchmarks.push({ path, harness });
    else if (isPlainScript(file)) found.scripts.push(path);
  }
  return found;
}
