// Which of a suite's files are benchmark code. Only those may be copied into the base, since a copy of one of the
// package's own files would put the working tree's code on both sides, and hide its slowdown.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { Suite } from '../../config/catalog.js';
import { matcherOf } from '../../config/patterns.js';
import { readManifest } from '../../project/manifest.js';
import { packageOf } from '../../project/workspace.js';
import { scriptName } from '../../suite/find-suites.js';
import type { ImportGraph } from '../../suite/loading/import-graph.js';
import { isHarness } from '../../system/package-info.js';
import { ancestorsOf, isInside, isInstalled, shownPath } from '../../system/paths.js';
import { sourceMapOf, sourcesIn } from '../../system/source-maps.js';

const benchmarkFolder = /^_*(bench(es|marks?)?|perf)_*$/i;
const fixtureName = /(^|[\\/._-])fixtures?[\\/._-]|\.bench\./i;

export interface BenchmarkFiles {
  /** The suite, and the files that belong to it and that the package does not use. */
  readonly own: readonly string[];
  /** Files that look like the suite's, and that the package may use. */
  readonly unclear: readonly string[];
  /**
   * Whether the suite loads some other file of the project. A suite that does not must itself hold the code that it
   * measures.
   */
  readonly importsLibrary: boolean;
}

function dataFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : dataFilesIn(path);
    return entry.isFile() && !scriptName.test(entry.name) && entry.name !== 'package.json' ? [path] : [];
  });
}

function projectFilesOf({ files = [] }: Suite, root: string): string[] {
  return files.filter(
    (file) => isInside(file, root) && !isInstalled(relative(root, file)) && !isHarness(file),
  );
}

/**
 * Returns the files whose names suggest that they belong to the suite. These are only candidates, and the import graph
 * decides.
 */
export function candidatesOf(suite: Suite, root: string): string[] {
  const folder = ancestorsOf(dirname(suite.module), root).find(
    (one) => one !== root && isInside(one, root) && benchmarkFolder.test(basename(one)),
  );
  const helpers = projectFilesOf(suite, root).filter(
    (file) => (folder !== undefined && isInside(file, folder)) || fixtureName.test(relative(root, file)),
  );
  return [...new Set([...helpers, ...(folder ? dataFilesIn(folder) : [])])].filter(
    (file) => file !== suite.module,
  );
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** Returns the entry points of the package.json in `folder`, with the sources that they were built from. */
function entriesOf(folder: string, known: readonly string[]): string[] {
  const { main = 'index.js', module, bin, exports, imports } = readManifest(folder) ?? {};
  const targets = textsIn([main, module, bin, exports, imports]).map((target) =>
    shownPath(resolve(folder, target), folder),
  );
  // A pattern that exports every file says nothing about which of them the package uses.
  const matches = matcherOf(targets.filter((target) => /^[^*]+\/.*\*/.test(target)));
  const resolved = targets.flatMap((target) => {
    try {
      return [realpathSync(createRequire(join(folder, 'package.json')).resolve(`./${target}`))];
    } catch {
      return [];
    }
  });
  const entries = [...resolved, ...known.filter((file) => matches(shownPath(file, folder)))];
  const sources = entries.flatMap((file) => sourcesIn(sourceMapOf(file, readFileSync(file, 'utf8'))));
  return [...entries, ...sources.filter((file) => existsSync(file))];
}

/** These files, and all that they import. The search does not go through a file for which `follows` is false. */
async function closureOf(
  files: readonly string[],
  graph: ImportGraph,
  follows: (file: string) => boolean = () => true,
): Promise<Set<string>> {
  const reached = new Set(files);
  for (const file of reached) {
    if (!scriptName.test(file) || isInstalled(file) || !follows(file)) continue;
    for (const { target } of (await graph.sourceOf(file)).edges) if (target) reached.add(target);
  }
  return reached;
}

export async function benchmarkFilesOf(
  suite: Suite,
  root: string,
  graph: ImportGraph,
): Promise<BenchmarkFiles> {
  const { module } = suite;
  const candidates = candidatesOf(suite, root);
  const loaded = projectFilesOf(suite, root).filter((file) => file !== module);
  const others = loaded.filter((file) => !candidates.includes(file));
  if (candidates.length === 0) return { own: [module], unclear: [], importsLibrary: others.length > 0 };
  // A package.json inside the benchmarks' folder only serves to install the libraries that they compare with.
  const packages = [
    process.cwd(),
    ...others.map((file) => dirname(file)),
    ...ancestorsOf(dirname(module), root),
  ]
    .flatMap((folder) => packageOf(folder, root) ?? [])
    .filter((folder) => folder === root || !benchmarkFolder.test(basename(folder)));
  const offered = await closureOf(
    [...new Set(packages)].flatMap((folder) => entriesOf(folder, [...loaded, ...candidates])),
    graph,
  );
  const used = new Set([...offered, ...(await closureOf(others, graph))]);
  const library = loaded.filter((file) => used.has(file));
  const ofSuite = await closureOf([module], graph, (file) => !used.has(file) || file === module);
  const topFolderOf = (file: string): string => {
    const home = packageOf(dirname(file), root) ?? root;
    return join(home, relative(home, dirname(file)).split(sep)[0]!);
  };
  const libraryFolders = new Set(library.map(topFolderOf));
  // A file that lies among the library's own counts as a benchmark helper only if the import graph is known to reach
  // the library.
  const isEntryKnown = library.some((file) => offered.has(file));
  const isClear = (file: string): boolean =>
    library.length > 0 && (!libraryFolders.has(topFolderOf(file)) || (isEntryKnown && ofSuite.has(file)));
  const unused = candidates.filter((file) => !used.has(file));
  return {
    own: [module, ...unused.filter(isClear)],
    unclear: unused.filter((file) => !isClear(file)),
    importsLibrary: library.length > 0,
  };
}
