// Reads what the project's own benchmark scripts do besides running a file.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readManifest } from '../project/manifest.js';
import { shownPath } from '../system/paths.js';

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

/**
 * Returns the aliases that a bundler's config in one of these packages maps to relative paths, for the names that the
 * `suites` import.
 */
export function bundlerAliases(
  packages: readonly string[],
  suites: readonly string[],
): Record<string, string> {
  const imported = suites.map((suite) => readFileSync(suite, 'utf8').replaceAll("'", '"')).join();
  const entries = packages.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^(rolldown|rollup|webpack|rspack|esbuild)\.config\.\w+$/.test(name))
      .map((name) => /\balias\s*:\s*\{([^}]*)\}/.exec(readFileSync(join(folder, name), 'utf8'))?.[1] ?? '')
      .flatMap((text) => [...text.matchAll(/([\w@/.$-]+)['"]?\s*:\s*['"](\.[^'"]*)['"]/g)])
      .map(([, name, path]) => [name!, shownPath(resolve(folder, path!))] as const),
  );
  return Object.fromEntries(entries.filter(([name]) => imported.includes(`"${name}"`)));
}

/** The script that the package's manager runs before its benchmarks, such as `prebench`. */
export function preScriptOf(folder: string): string | undefined {
  return Object.keys(readManifest(folder)?.scripts ?? {}).find((name) =>
    /^pre(bench|benchmarks?)$/.test(name),
  );
}

/** The part of a benchmark script in package.json that runs this file, with its flags and arguments. */
export function scriptRunning(folder: string, path: string): string | undefined {
  const namesFile = (word: string): boolean =>
    [path, path.replace(/(\/index)?\.js$/, '')].includes(word.replace(/^\.\/|\/$/g, ''));
  return Object.entries(readManifest(folder)?.scripts ?? {})
    .flatMap(([name, command]) => (benchScript.test(name) ? command.split(/\s*(?:&&|;|\|+)\s*/) : []))
    .find((part) => part.split(/\s+/).some(namesFile));
}
