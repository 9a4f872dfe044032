// What the project's own benchmark commands do besides running a file.
import { readManifest } from '../project/manifest.js';

const benchScript = /^(bench|benchmarks?|perf)\b/;

/** The `--conditions` that the benchmark scripts of these packages give Node. */
export function conditionFlags(packages: readonly string[]): string[] {
  const commands = packages.flatMap((folder) =>
    Object.entries(readManifest(folder)?.scripts ?? {}).flatMap(([name, command]) =>
      benchScript.test(name) ? [command] : [],
    ),
  );
  const flags = commands.flatMap((command) => [...command.matchAll(/--conditions[= ]([^\s'"]+)/g)]);
  return [...new Set(flags.map(([, name]) => `--conditions=${name!}`))];
}

/** The script that the package's manager runs before its benchmarks, such as `prebench`. */
export function preScriptOf(folder: string): string | undefined {
  return Object.keys(readManifest(folder)?.scripts ?? {}).find((name) =>
    /^pre(bench|benchmarks?)$/.test(name),
  );
}
