import { readFileSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { projectFiles } from '../project/project-files.js';
import { scriptName } from '../suite/find-suites.js';
import { harnessNames } from '../protocol.js';
import { limits } from '../system/limits.js';

export interface BenchmarkFile {
  /** Relative, with forward slashes. */
  path: string;
  harness: string;
}

/** What a file does, beyond importing the harness, if it is a benchmark and not a helper or a test. */
const signs: Record<(typeof harnessNames)[number], RegExp> = {
  vitest: /\bbench(\.\w+)*\(/,
  tinybench: /\.run(Sync)?\(/,
  benchmark: /\.run\(/,
  mitata: /\brun\(/,
};

function harnessOf(text: string): string | undefined {
  const imports = (name: string): boolean =>
    new RegExp(`(from|require\\(|import\\()\\s*['"]${name}['"]`).test(text);
  const foreign = harnessNames.find((name) => imports(name) && signs[name].test(text));
  return (
    foreign ??
    (/(export default|module\.exports =)[^]*\bseries\b/.test(text) && imports('pbds-bench')
      ? 'pbds-bench'
      : undefined)
  );
}

/** The benchmark files below `root`, going by their text. None is run. */
export async function findBenchmarks(root: string): Promise<BenchmarkFile[]> {
  const scripts = (await projectFiles(root)).filter(
    (file) => scriptName.test(file) && statSync(file).size < limits.configBytes,
  );
  return scripts.sort().flatMap((file) => {
    const harness = harnessOf(readFileSync(file, 'utf8'));
    return harness === undefined ? [] : [{ path: relative(root, file).split(sep).join('/'), harness }];
  });
}
