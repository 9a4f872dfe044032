// Puts workloads into the scratch folder, as modules.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtFile } from '../../../src/system/package-info.js';
import { scratch, writeScratch } from '../trial.js';
import type { Workload } from './workloads.js';

export function installPackages(folder: string, chosen: readonly Workload[]): void {
  const packages = new Set(chosen.flatMap((workload) => workload.packages ?? []));
  writeScratch(`${folder}/package.json`, '{ "type": "module" }');
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', ...packages], {
    cwd: join(scratch, folder),
  });
}

/** One series of the study at one size, with the inputs that `run` gives it. */
export function studyWorkload(test: string, file: string, series: string, size: number): Workload {
  const url = (path: string): string => JSON.stringify(pathToFileURL(builtFile(path)).href);
  return {
    source: `import { readFileSync } from 'node:fs';
      import tests from ${url(`benchmarks/${file}.js`)};
      import { inputsFor } from ${url('src/worker/inputs.js')};
      const wordLines = readFileSync(new URL(${url('moby-dick.txt')}), 'utf8').slice(0, 50_000);
      const inputs = () => inputsFor({ seed: 1, sequenceLength: 65_536, wordLines, distinctWords: [] }, ${size});
      const make = () => tests.find(({ id }) => id === '${test}').series['${series}'](inputs());
      // V8 compiles a lone closure against its captured values, and a program seldom has just one container.
      make().run();
      export const work = make().run;`,
  };
}
