// Decides how a suite's processes will load it, and transforms what needs that, once.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import type { Options } from '../../config/options.js';
import { plugAndPlayEnv } from '../../project/plug-n-play.js';
import { harnessNames, notASuite, type HarnessName, type Loading } from '../../protocol.js';
import { temporaryFolder } from '../../system/temporary-folder.js';
import { looksLikeVitest, threadScriptsOf, unmodelledHarnessIn } from '../script-text.js';
import { ImportGraph, isHarnessName, type Edge, type SourceFile } from './import-graph.js';
import { TableBuilder } from './table-builder.js';
import { TypeScriptFiles } from './typescript-files.js';
import { ViteFiles, vitestConfigOf } from './vite-files.js';
import { Failure } from '../../faults.js';

type Sources = Map<string, SourceFile>;

const loaderFlag =
  /(^|\s)(--import|--(experimental-)?loader|--require|-r)[=\s].*(tsx|ts-node|register|loader|jiti|tsimp)/;

let sharedFolder: string | undefined;

function harnessUses(sources: Sources): (Edge & { importer: string; specifier: HarnessName })[] {
  return [...sources].flatMap(([importer, { edges }]) =>
    edges.flatMap(({ specifier, ...edge }) =>
      isHarnessName(specifier) ? [{ ...edge, specifier, importer }] : [],
    ),
  );
}

function addHarnesses(builder: TableBuilder, sources: Sources): void {
  const { harnesses, scripts } = builder.table;
  for (const { specifier: name, importer, kind, target } of harnessUses(sources)) {
    const isRequired =
      kind === 'require-call' || (kind === 'import-statement' && scripts[importer] !== undefined);
    if (name !== 'tinybench' && name !== 'benchmark') {
      builder.addStandIn(name, isRequired ? importer : undefined);
      continue;
    }
    // A base from before the first benchmark has no harness, and gets this package's.
    const path = target ?? createRequire(import.meta.url).resolve(name);
    if (!harnesses.some((other) => other.path === path))
      harnesses.push({ name, path, isRequired, isSupplied: target === undefined });
    // Otherwise Node resolves the import itself. A redirect would need loader hooks that the file can do without.
    if (target !== undefined && !builder.table.modules[importer] && !scripts[importer]) continue;
    if (isRequired) builder.redirect('requires', importer, name, path);
    else builder.redirectLeniently(importer, readFileSync(importer, 'utf8'), name, path);
  }
}

/** The text of all arguments that a worker's Node gets from the user. */
export function nodeFlagsOf({ settings }: Options): string {
  return [...settings.nodeArgs, process.env.NODE_OPTIONS].join(' ');
}

/** `folder` is the side's version of the current one. */
export function importGraphOf(options: Options, folder = '.'): ImportGraph {
  return new ImportGraph({
    conditions: [...nodeFlagsOf(options).matchAll(/(?:^|\s)(?:--conditions|-C)[=\s](\S+)/g)].map(
      ([, name]) => name!,
    ),
    aliases: new Map(
      Object.entries(options.alias).map(([name, path]) => [name, resolve(folder, relative('.', path))]),
    ),
  });
}

export class SuiteLoader {
  private readonly graph: ImportGraph;
  private readonly typeScript = new TypeScriptFiles();
  private readonly vites = new Map<string, Promise<ViteFiles | undefined>>();
  private readonly hasLoader: boolean;

  /** `folder` is the side's version of the current one. */
  constructor(
    private readonly options: Options,
    folder = '.',
  ) {
    this.hasLoader = loaderFlag.test(nodeFlagsOf(options).replace(/\S*\.pnp\.\S*/g, ''));
    this.graph = importGraphOf(options, folder);
  }

  /**
   * `notes` list what the file asks for that is not supported. For a helper module, this rejects with `notASuite` and
   * does not run it. With `asBundler`, no import is left for Node to resolve.
   */
  async loadingOf(module: string, asBundler = false): Promise<{ loading: Loading; notes: string[] }> {
    const suite = realpathSync(module);
    const folder = (sharedFolder ??= temporaryFolder('suites').path);
    const builder = new TableBuilder(suite, folder);
    const env = plugAndPlayEnv(suite);
    const text = readFileSync(suite, 'utf8');
    const foreign = unmodelledHarnessIn(text);
    if (foreign) throw new Error(`it uses ${foreign}, which we cannot run`);
    const hasVitestTasks = looksLikeVitest(suite, text);
    // Vite reads all that the file imports, so we need not, unless it has a harness that must be taken over.
    const isOnlyVitest = harnessNames.every(
      (name) => new RegExp(`['"]${name}['"]`).test(text) === (name === 'vitest'),
    );
    const viteAtOnce = hasVitestTasks && isOnlyVitest ? await this.viteOf(suite, folder, env) : undefined;
    const sources: Sources = viteAtOnce ? new Map<string, SourceFile>() : await this.graph.reachedFrom(suite);
    const { isCommonJs = false, exportsDefault = false, problem } = sources.get(suite) ?? {};
    const { table } = builder;
    if (!viteAtOnce && !exportsDefault && harnessUses(sources).length === 0)
      table.threads = await this.addThreads(suite, sources);
    const uses = harnessUses(sources);
    const usesGlobals = hasVitestTasks && uses.length === 0;
    table.isForeign = (uses.length > 0 || usesGlobals) && !exportsDefault;
    table.isCommonJs = isCommonJs;
    if (!table.isForeign && !exportsDefault && !isCommonJs && problem === undefined)
      throw new Failure(notASuite);
    if (table.isForeign && (usesGlobals || uses.some(({ specifier }) => specifier === 'vitest'))) {
      table.vitest = { globalSetup: [], setupFiles: [], defines: {}, env: {}, globals: usesGlobals };
      builder.addStandIn('vitest');
    }
    const vite = table.vitest && !isCommonJs ? await this.viteOf(suite, folder, env) : undefined;
    const { nodeArgs = [], notes = [] } = (await vite?.fill(builder, suite)) ?? {};
    if (!vite && (table.isForeign || !this.hasLoader))
      await this.typeScript.fill(builder, [suite, ...table.threads], sources, asBundler);
    if (table.isForeign) addHarnesses(builder, sources);
    return { loading: { table: builder.save(JSON.stringify(table), '.json'), folder, nodeArgs, env }, notes };
  }

  async close(): Promise<void> {
    await Promise.all([...this.vites.values()].map(async (vite) => (await vite)?.close()));
  }

  /** Returns the scripts with tasks that the suite starts as threads, and adds what they reach to `sources`. */
  private async addThreads(suite: string, sources: Sources): Promise<string[]> {
    const threads: string[] = [];
    for (const script of threadScriptsOf(suite, readFileSync(suite, 'utf8')).map((path) =>
      realpathSync(path),
    )) {
      const reached = await this.graph.reachedFrom(script);
      if (harnessUses(reached).length === 0) continue;
      threads.push(script);
      for (const [file, source] of reached) sources.set(file, source);
    }
    return threads;
  }

  /** Returns undefined if the project has no vitest config, or no vitest to read it. */
  private async viteOf(
    suite: string,
    folder: string,
    env: Record<string, string>,
  ): Promise<ViteFiles | undefined> {
    const config = vitestConfigOf(suite);
    if (config === undefined) return undefined;
    const open = async (): Promise<ViteFiles | undefined> => {
      const vitestEntry = await this.graph.locate('vitest/node', dirname(suite));
      if (vitestEntry === undefined) return undefined;
      return new ViteFiles({ config, vitestEntry, cacheFolder: join(folder, 'vite') }, this.options, {
        ...process.env,
        ...env,
      });
    };
    if (!this.vites.has(config)) this.vites.set(config, open());
    return this.vites.get(config);
  }
}
