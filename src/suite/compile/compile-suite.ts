// Turns the files of a suite that Node cannot load into one that it can. All others are loaded where they are.
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type BuildFailure, type Loader, type PluginBuild } from 'esbuild';
import { temporaryFolder } from '../../system/temporary-folder.js';
import { harnessesKey } from '../../protocol.js';
import type { Bundle } from '../../protocol.js';
import {
  asNodeWould,
  fileOf,
  importGraphOf,
  isCommonJsByName,
  isHarnessName,
  isLeftAlone,
  type ImportGraph,
} from './import-graph.js';

let folder: string | undefined;
let bundles = 0;

const ownPlace = ['__dirname', '__filename', 'import.meta'];

/** Gives a file its own place on disk, in a variable that `ownPlace` is redirected to. No line moves. */
function withOwnPlace(file: string, isMain: boolean): string {
  const text = readFileSync(file, 'utf8').replace(/^\ufeff?(#!.*)?/, '');
  if (!ownPlace.some((name) => text.includes(name))) return text;
  const place = {
    url: pathToFileURL(file).href,
    filename: file,
    dirname: dirname(file),
    main: isMain,
    env: {},
  };
  return `${/^['"]use strict['"]/m.test(text) ? '"use strict";' : ''}var __ownPlace = ${JSON.stringify(place)};${text}`;
}

function pluginFor(
  suite: string,
  { needy, isForeign, isCommonJs }: ImportGraph,
): (esbuild: PluginBuild) => void {
  return (esbuild) => {
    esbuild.onResolve({ filter: /./ }, async (args) => {
      if (isLeftAlone(args)) return undefined;
      if (args.namespace === 'stand-in') return { external: true };
      if (isForeign && isHarnessName(args.path))
        return {
          namespace: 'stand-in',
          path: args.path,
          pluginData: `globalThis[${JSON.stringify(harnessesKey)}].${args.path}`,
        };
      const file = await fileOf(esbuild, args);
      if (file === undefined) return { external: true };
      if (needy.has(file) || (file.endsWith('.json') && args.kind !== 'require-call')) return { path: file };
      if (args.kind === 'require-call' || (isCommonJs && args.kind !== 'dynamic-import'))
        return { path: file, external: true };
      // TypeScript lets any of a CommonJS module's keys be imported by name, and Node only those that it can spot.
      if (
        /tsx?$/.test(args.importer) &&
        isCommonJsByName(file) &&
        !/^\s*(export|import)\s/m.test(readFileSync(file, 'utf8'))
      )
        return { namespace: 'stand-in', path: file, pluginData: `require(${JSON.stringify(file)})` };
      return { path: pathToFileURL(file).href, external: true };
    });
    esbuild.onLoad({ filter: /./, namespace: 'stand-in' }, ({ pluginData }) => ({
      contents: `module.exports = ${pluginData as string};`,
    }));
    esbuild.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, ({ path }) => ({
      contents: withOwnPlace(path, path === suite),
      loader: extname(path).replace(/^\.[cm]?/, '') as Loader,
    }));
  };
}

async function bundle(suite: string, graph: ImportGraph): Promise<Bundle> {
  const { isCommonJs, isForeign } = graph;
  const path = join(
    (folder ??= temporaryFolder('suites').path),
    `${++bundles}.${isCommonJs ? 'cjs' : 'mjs'}`,
  );
  const from = JSON.stringify(suite);
  const { metafile } = await build({
    ...asNodeWould,
    entryPoints: [suite],
    outfile: path,
    format: isCommonJs ? 'cjs' : 'esm',
    sourcemap: true,
    sourcesContent: false,
    define: {
      __dirname: '__ownPlace.dirname',
      __filename: '__ownPlace.filename',
      'import.meta': '__ownPlace',
    },
    banner: {
      js: isCommonJs
        ? `${/^['"]use strict['"]/m.test(readFileSync(suite, 'utf8')) ? '"use strict";' : ''}require = require('node:module').createRequire(${from});`
        : `import { createRequire as __makeRequire } from 'node:module'; const require = __makeRequire(${from});`,
    },
    plugins: [{ name: 'suite', setup: pluginFor(suite, graph) }],
  });
  const sources = Object.keys(metafile.inputs).filter((name) => !name.startsWith('stand-in:'));
  writeFileSync(
    `${path}.sources`,
    JSON.stringify(sources.map((name) => resolve(name.replace(/ with \{.*/, '')))),
  );
  return { path, isForeign, isCommonJs };
}

function explained(error: unknown): Error {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (first === undefined) return error as Error;
  return new Error(
    `${first.text}${first.location ? ` (${first.location.file}:${first.location.line})` : ''}`,
  );
}

export interface Compiled {
  /** Undefined for a suite in our own format that is loaded as it is. */
  bundle: Bundle | undefined;
  /** False for a module that neither has a default export nor uses a harness. */
  mayBeSuite: boolean;
}

/** With `hasLoader`, a suite in our own format is left to the user's loader. */
export async function compileSuite(module: string, hasLoader: boolean): Promise<Compiled> {
  const suite = realpathSync(module);
  try {
    const graph = await importGraphOf(suite);
    const { isForeign, isCommonJs } = graph;
    const isNeeded = graph.needy.has(suite) && (isForeign || !hasLoader);
    return {
      bundle: isNeeded
        ? await bundle(suite, graph)
        : isForeign
          ? { path: suite, isForeign, isCommonJs }
          : undefined,
      mayBeSuite: isForeign || graph.exportsDefault || isCommonJs,
    };
  } catch (error) {
    // Node may well load what esbuild cannot read, and says why if it does not.
    if (hasLoader || !/tsx?$/.test(suite)) return { bundle: undefined, mayBeSuite: true };
    throw explained(error);
  }
}
