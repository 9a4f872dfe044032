// What a suite imports, and which of those files Node could not load as they are.
import { existsSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, extname, join, resolve } from 'node:path';
import { build, type BuildOptions, type Metafile, type OnResolveArgs, type PluginBuild } from 'esbuild';
import { readManifest } from '../../project/manifest.js';
import { packageOf } from '../../project/workspace.js';
import { ancestorsOf, isInstalled } from '../../system/paths.js';
import { harnessNames } from '../../protocol.js';

/** Resolves packages as Node does, and not as a bundler would. */
export const asNodeWould = {
  bundle: true,
  platform: 'node',
  target: `node${process.versions.node}`,
  mainFields: ['main'],
  conditions: [],
  metafile: true,
  logLevel: 'silent',
  // Benchmarks are full of results that nothing uses.
  treeShaking: false,
  ignoreAnnotations: true,
} satisfies BuildOptions;

export function isHarnessName(specifier: string): boolean {
  return harnessNames.some((name) => name === specifier);
}

const ownQuestion = Symbol('asked by a plugin');

/** The file that an import stands for. Undefined for Node's own modules, and for what cannot be found. */
export async function fileOf(esbuild: PluginBuild, args: OnResolveArgs): Promise<string | undefined> {
  if (isBuiltin(args.path)) return undefined;
  const { kind, importer, resolveDir } = args;
  const found = await esbuild.resolve(args.path, { kind, importer, resolveDir, pluginData: ownQuestion });
  return found.errors.length === 0 && found.namespace === 'file' ? found.path : undefined;
}

/** Whether a plugin should leave this import to esbuild. */
export function isLeftAlone({ kind, pluginData }: OnResolveArgs): boolean {
  return kind === 'entry-point' || pluginData === ownQuestion;
}

export function isCommonJsByName(file: string): boolean {
  if (extname(file) !== '.js') return extname(file) === '.cjs';
  const folder = packageOf(dirname(file));
  return folder === undefined || readManifest(folder)?.type !== 'module';
}

/** Whether a bare name is a package that Node can find, rather than one of tsconfig's paths. */
function isPackageImport({ path, resolveDir }: OnResolveArgs): boolean {
  const name = /^(@[^/]+\/)?[^/]+/.exec(path)![0];
  return ancestorsOf(resolveDir).some(
    (folder) => existsSync(join(folder, 'node_modules', name)) || readManifest(folder)?.name === name,
  );
}

export interface ImportGraph {
  /** The project's files that must be compiled: those that Node cannot load, and those that import such. */
  needy: Set<string>;
  /** Whether the suite is written for another harness. */
  isForeign: boolean;
  isCommonJs: boolean;
  exportsDefault: boolean;
}

type Input = Metafile['inputs'][string];

/** Whether Node would find another file for the import than we did, or none, or refuse it. */
function isBeyondNode(
  file: string,
  { path, original = path, kind, with: attributes }: Input['imports'][number],
): boolean {
  const target = resolve(path);
  if (kind === 'require-call') return false;
  if (target.endsWith('.json') && attributes?.type !== 'json') return true;
  if (!original.startsWith('.')) return false;
  try {
    return realpathSync(resolve(dirname(file), original)) !== target;
  } catch {
    return true;
  }
}

export async function importGraphOf(suite: string): Promise<ImportGraph> {
  const [harnessImporters, aliasUsers] = [new Set<string>(), new Set<string>()];
  const harnesses = new Set<string>();
  const setup = (esbuild: PluginBuild): void =>
    esbuild.onResolve({ filter: /./ }, async (args) => {
      if (isLeftAlone(args)) return undefined;
      const isHarness = isHarnessName(args.path);
      if (isHarness) harnesses.add(args.path);
      // A worker can answer `require` itself.
      if (isHarness && args.kind !== 'require-call') harnessImporters.add(args.importer);
      const file = isHarness ? undefined : await fileOf(esbuild, args);
      if (file === undefined || isInstalled(file) || !/\.([cm]?[jt]sx?|json)$/.test(file))
        return { external: true };
      if (!/^[.#/]/.test(args.path) && !isPackageImport(args)) aliasUsers.add(args.importer);
      return { path: file };
    });
  const analyse = (format: 'esm' | 'cjs'): Promise<{ metafile: Metafile }> =>
    build({
      ...asNodeWould,
      entryPoints: [suite],
      format,
      write: false,
      plugins: [{ name: 'graph', setup }],
    });
  // Only a module may await at its top level, and only a script may break the rules of strict mode.
  const { metafile } = await analyse('esm').catch((error: unknown) =>
    analyse('cjs').catch(() => Promise.reject(error as Error)),
  );
  const inputs = new Map(
    Object.entries(metafile.inputs).map(([path, input]) => [resolve(path.replace(/ with \{.*/, '')), input]),
  );
  const isCommonJs = inputs.get(suite)?.format !== 'esm' && isCommonJsByName(suite.replace(/ts$/, 'js'));
  const exportsDefault = !isCommonJs && Object.values(metafile.outputs)[0]!.exports.includes('default');
  const isForeign = harnesses.size > 0 && !exportsDefault;
  const needy = new Set<string>();
  for (let before = -1; before < needy.size;) {
    before = needy.size;
    for (const [file, { imports, format }] of inputs) {
      const isNeedy =
        /\.([cm]?ts|[jt]sx)$/.test(file) ||
        aliasUsers.has(file) ||
        (isForeign && (harnessImporters.has(file) || (format === 'esm' && isCommonJsByName(file)))) ||
        imports.some(
          (entry) => entry.external !== true && (needy.has(resolve(entry.path)) || isBeyondNode(file, entry)),
        );
      if (isNeedy) needy.add(file);
    }
  }
  return { needy, isForeign, isCommonJs, exportsDefault };
}
