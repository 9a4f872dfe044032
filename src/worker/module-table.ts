// Makes this process load modules as a suite's table says.
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { bridgeKey, type ModuleTable } from '../protocol.js';
import { isNode } from '../system/runtime.js';
import * as hooks from './module-hooks.js';

type Script = { filename?: string; _compile(text: string, path: string): void };

/** Undocumented, but the only way on Node 20 to answer a `require`, or to run a script as the main module. */
const loader = Module as unknown as {
  _load: (name: string, parent: Script | null | undefined, isMain: boolean) => unknown;
  _resolveFilename: (name: string, parent: Script | undefined, ...rest: unknown[]) => string;
  _extensions: Record<'.js', (script: Script, path: string) => void>;
  registerHooks?: (given: Pick<typeof hooks, 'resolve' | 'load'>) => void;
  register?: (url: URL, options: { data: ModuleTable }) => void;
};

/** What generated code reaches through the global. */
export const bridge: Record<string, unknown> = { createRequire, env: {} };

function hookImports(table: ModuleTable): void {
  if (loader.registerHooks) {
    hooks.initialize(table);
    loader.registerHooks({ resolve: hooks.resolve, load: hooks.load });
  } else if (isNode && loader.register) {
    loader.register(new URL('module-hooks.js', import.meta.url), { data: table });
  } else if (isNode) {
    throw new Error('its imports need Node 20.6 or later');
  } else if ('Bun' in globalThis) {
    // Bun reads TypeScript itself, and needs only the stand-ins.
    const { plugin } = Reflect.get(globalThis, 'Bun') as { plugin: (definition: object) => void };
    const setup = (build: { module(name: string, make: () => object): void }): void => {
      for (const [name, path] of Object.entries(table.imports['*'] ?? {}))
        build.module(name, () => ({ contents: readFileSync(path!, 'utf8'), loader: 'js' }));
    };
    plugin({ name: 'stand-ins', setup });
  }
}

function hookRequires({ requires, scripts }: ModuleTable): void {
  const { _load: load, _resolveFilename: resolve, _extensions: extensions } = loader;
  const loadScript = extensions['.js'];
  const targetOf = (name: string, parent: Script | null | undefined): string | undefined => {
    const targets = requires[parent?.filename ?? ''] ?? {};
    return Object.hasOwn(targets, name) ? targets[name] : undefined;
  };
  loader._resolveFilename = (name, parent, ...rest) =>
    targetOf(name, parent) ?? resolve.call(loader, name, parent, ...rest);
  // Node skips resolution for its own `node:` names, so those are redirected here.
  loader._load = (name, parent, ...rest) =>
    load.call(loader, (name.startsWith('node:') && targetOf(name, parent)) || name, parent, ...rest);
  extensions['.js'] = (script, path) => {
    const text = scripts[path];
    if (text === undefined) loadScript(script, path);
    else script._compile(readFileSync(text, 'utf8'), path);
  };
}

/** A suite that Node can load by itself gets no hooks. */
export function followTable(table: ModuleTable): void {
  const hasAny = (...parts: object[]): boolean => parts.some((part) => Object.keys(part).length > 0);
  Object.defineProperty(globalThis, bridgeKey, { value: bridge });
  if (hasAny(table.imports, table.modules)) hookImports(table);
  if (hasAny(table.requires, table.scripts)) hookRequires(table);
}

export function requireFile(path: string, isMain = false): unknown {
  return loader._load(path, null, isMain);
}

/** With a `version`, the file is run again. */
export function importFile(path: string, version?: number): Promise<unknown> {
  return import(pathToFileURL(path).href + (version === undefined ? '' : `?${version}`));
}
