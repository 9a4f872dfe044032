// What each of a project's files imports, as its own tsconfig and Node's rules resolve that.
import { isBuiltin } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import { build, type BuildFailure, type ImportKind, type Metafile, type PluginBuild } from 'esbuild';
import { readManifest } from '../../project/manifest.js';
import { packageOf } from '../../project/workspace.js';
import { harnessNames, type HarnessName } from '../../protocol.js';
import { isInstalled } from '../../system/paths.js';
import { scriptName } from '../find-suites.js';

export interface Edge {
  /** This is empty for a file that a computed import may refer to. */
  specifier: string;
  kind: ImportKind;
  /** This is undefined if the import cannot be resolved. */
  target: string | undefined;
  isAlias?: boolean;
  saysJson: boolean;
}

export interface SourceFile {
  edges: Edge[];
  isCommonJs: boolean;
  exportsDefault: boolean;
  /** Why it could not be read. */
  problem?: string;
}

/** `conditions` are those of `--conditions`, and `aliases` the config's. */
interface Resolving {
  conditions: string[];
  aliases: ReadonlyMap<string, string>;
}

export const esbuildOptions = {
  platform: 'node',
  target: `node${process.versions.node}`,
  write: false,
  logLevel: 'silent',
  // Benchmarks are full of results that nothing uses, and tree shaking would drop their imports.
  treeShaking: false,
  ignoreAnnotations: true,
} as const;

export function needsTransform(file: string): boolean {
  return /\.([cm]?ts|[jt]sx)$/.test(file);
}

export function isHarnessName(specifier: string): specifier is HarnessName {
  return harnessNames.some((name) => name === specifier);
}

export function isCommonJsByName(file: string): boolean {
  if (!/\.[jt]sx?$/.test(file)) return /^\.c[jt]s$/.test(extname(file));
  const folder = packageOf(dirname(file));
  return folder === undefined || readManifest(folder)?.type !== 'module';
}

export function problemOf(error: unknown): string {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (first === undefined) return String(error);
  return `${first.text}${first.location ? ` (${first.location.file}:${first.location.line})` : ''}`;
}

const ownQuestion = Symbol('asked by the plugin');

async function readSource(file: string, { conditions, aliases }: Resolving): Promise<SourceFile> {
  const edges = new Map<string, Edge>();
  const setup = (esbuild: PluginBuild): void =>
    esbuild.onResolve(
      { filter: /./ },
      async ({ path, kind, importer, resolveDir, pluginData, with: attributes }) => {
        if (kind === 'entry-point' || pluginData === ownQuestion) return undefined;
        if (importer !== file || (isBuiltin(path) && !isHarnessName(path))) return { external: true };
        const found = await esbuild.resolve(aliases.get(path) ?? path, {
          kind,
          importer,
          resolveDir,
          pluginData: ownQuestion,
        });
        const target = found.errors.length === 0 && found.namespace === 'file' ? found.path : undefined;
        edges.set(`${kind} ${path}`, {
          specifier: path,
          kind,
          target,
          isAlias: aliases.has(path),
          saysJson: attributes.type === 'json',
        });
        return { external: true };
      },
    );
  const analyse = (format: 'esm' | 'cjs'): Promise<{ metafile: Metafile }> =>
    build({
      ...esbuildOptions,
      ...{ entryPoints: [file], format, bundle: true, metafile: true, plugins: [{ name: 'graph', setup }] },
      // Packages are resolved as Node does it, and not as a bundler would.
      ...{ mainFields: ['main'], conditions, absWorkingDir: dirname(file) },
    });
  try {
    // Only a module may await at its top level, and only a script may break the rules of strict mode.
    const { metafile } = await analyse('esm').catch((error: unknown) =>
      analyse('cjs').catch(() => Promise.reject(error as Error)),
    );
    const inputs = new Map(
      Object.entries(metafile.inputs).map(([path, input]) => [resolve(dirname(file), path), input]),
    );
    const { format } = inputs.get(file) ?? {};
    const isCommonJs =
      format === 'cjs'
        ? !/\.m[jt]s$/.test(file) && (needsTransform(file) || isCommonJsByName(file))
        : format !== 'esm' && isCommonJsByName(file);
    const computed = [...inputs.keys()].filter((path) => path !== file && needsTransform(path));
    return {
      edges: [
        ...edges.values(),
        ...computed.map((target): Edge => ({
          specifier: '',
          kind: isCommonJs ? 'require-call' : 'dynamic-import',
          target,
          saysJson: false,
        })),
      ],
      isCommonJs: isCommonJs || file.endsWith('.cts'),
      exportsDefault: !isCommonJs && Object.values(metafile.outputs)[0]!.exports.includes('default'),
    };
  } catch (error) {
    return {
      edges: [],
      isCommonJs: isCommonJsByName(file),
      exportsDefault: false,
      problem: problemOf(error),
    };
  }
}

/** Reads each file once, however many suites import it. */
export class ImportGraph {
  private readonly sources = new Map<string, Promise<SourceFile>>();

  constructor(private readonly resolving: Resolving) {}

  sourceOf(file: string): Promise<SourceFile> {
    if (!this.sources.has(file)) this.sources.set(file, readSource(file, this.resolving));
    return this.sources.get(file)!;
  }

  /** Returns the file that an import in `folder` would resolve to. */
  async locate(specifier: string, folder: string): Promise<string | undefined> {
    let path: string | undefined;
    const setup = (esbuild: PluginBuild): void =>
      esbuild.onStart(async () => {
        path =
          (await esbuild.resolve(specifier, { kind: 'import-statement', resolveDir: folder })).path ||
          undefined;
      });
    await build({
      ...esbuildOptions,
      stdin: { contents: '' },
      absWorkingDir: folder,
      plugins: [{ name: 'locate', setup }],
    });
    return path;
  }

  /** Returns `entry` and the scripts that it reaches: the project's own, and installed ones that Node cannot load. */
  async reachedFrom(entry: string): Promise<Map<string, SourceFile>> {
    const reached = new Map([[entry, this.sourceOf(entry)]]);
    const sources = new Map<string, SourceFile>();
    for (const [file, source] of reached) {
      sources.set(file, await source);
      for (const { target, specifier } of sources.get(file)!.edges) {
        const isOwn =
          target !== undefined &&
          scriptName.test(target) &&
          !isHarnessName(specifier) &&
          (!isInstalled(target) || needsTransform(target));
        if (isOwn && !reached.has(target)) reached.set(target, this.sourceOf(target));
      }
    }
    return sources;
  }
}
