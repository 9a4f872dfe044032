// Has a project's own vitest resolve and transform a file. Vitest's runner is not used: it turns imports into getters.
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { init, parse } from 'es-module-lexer';
import picomatch from 'picomatch';
import { standInExports, type RequestOf, type ResultOf, type ViteModule } from '../protocol.js';
import { isInside, isInstalled, shownPath } from '../system/paths.js';
import { importFile } from './module-table.js';

type Request = RequestOf<'transform'>;
type Answer = Exclude<ResultOf<'transform'>, { problem: string }>;
type Output = { code: string; map?: { mappings?: string } | null };
type Plugin = { name: string; transform?: unknown };

/** What we use of Vite 5 to 8. */
interface Pipeline {
  plugins?: Plugin[];
  pluginContainer: {
    buildStart(options: object): Promise<void>;
    resolveId(name: string, importer: string, options: object): Promise<{ id: string } | null>;
    load(id: string, options: object): Promise<string | Output | null>;
    transform(code: string, id: string, options: object): Promise<Output>;
  };
}

type Conditions = { resolve?: { conditions?: string[] } };
type Server = Pipeline & {
  environments?: { ssr?: Pipeline };
  config: Conditions & { plugins: Plugin[]; env: Record<string, unknown>; ssr?: Conditions };
};

/** What we use of vitest 1 to 5. */
interface Project {
  vite?: Server;
  server?: Server;
  config: Partial<Answer['settings']> & {
    name?: string;
    root: string;
    dir?: string;
    benchmark?: { include?: string[]; exclude?: string[] };
    environment?: string;
    browser?: { enabled?: boolean };
    server?: { deps?: { inline?: true | (string | RegExp)[] } };
  };
}

const ssr = { ssr: true };
let projects: Promise<Project[]> | undefined;
let rootSetup: string[] = [];
const sent = new Map<Project, Set<string>>();

async function openProjects({ vitestEntry, config, cacheFolder }: Request): Promise<Project[]> {
  Object.assign(process.env, { VITEST: 'true', TEST: 'true', NODE_ENV: process.env.NODE_ENV ?? 'test' });
  await init;
  const { createVitest } = (await importFile(vitestEntry)) as {
    createVitest: (
      mode: string,
      options: object,
      overrides: object,
    ) => Promise<{ projects: Project[]; config: Project['config'] }>;
  };
  // Vite's dependency optimiser would bundle the code that is to be measured.
  const deps = { optimizer: { ssr: { enabled: false } } };
  const options = { root: dirname(config), config, watch: false, api: false, deps };
  const vitest = await createVitest('benchmark', options, { cacheDir: cacheFolder });
  rootSetup = vitest.config.globalSetup ?? [];
  return vitest.projects;
}

/** Whether vitest would transform the module, and not leave it to Node. */
function isInlined(id: string, { config }: Project): boolean {
  const inline = config.server?.deps?.inline ?? [];
  if (!isInstalled(id) || !/\.([cm]?js|node)$/.test(id) || inline === true) return true;
  return inline.some((one) => (typeof one === 'string' ? id.includes(`/node_modules/${one}`) : one.test(id)));
}

/** Returns undefined for a CommonJS file, which is also left to Node. */
async function transformOne(id: string, { pluginContainer }: Pipeline): Promise<ViteModule | undefined> {
  const loaded = await pluginContainer.load(id, ssr);
  const source =
    typeof loaded === 'string' ? loaded : (loaded?.code ?? readFileSync(id.replace(/\?.*/, ''), 'utf8'));
  const { code, map } = await pluginContainer.transform(source, id, ssr);
  const [found, , , hasModuleSyntax] = parse(code);
  if (!hasModuleSyntax && /\.c?js$/.test(id) && /\bexports\b/.test(code)) return undefined;
  const imports: Record<string, string> = {};
  for (const { n: name, d: dynamicAt } of found) {
    if (name === undefined || isBuiltin(name) || Object.hasOwn(standInExports, name)) continue;
    const target = (await pluginContainer.resolveId(name, id, ssr))?.id.replace(/\?v=\w+$/, '');
    if (target !== undefined && target !== name) imports[name] = target;
    else if (target === undefined && dynamicAt === -1 && name.startsWith('.'))
      throw new Error(`${id} imports '${name}', which does not exist. If it is built, build it first`);
  }
  const ownMap = Buffer.from(JSON.stringify({ ...map, version: 3, sourceRoot: '', sources: [''] }));
  const link = map?.mappings
    ? `\n//# sourceMappingURL=data:application/json;base64,${ownMap.toString('base64')}`
    : '';
  return { id, code: code + link, imports };
}

/**
 * Returns the projects whose benchmark patterns match the file. If none does, it returns the innermost project that
 * holds the file.
 */
function projectsOf(file: string, all: readonly Project[]): Project[] {
  const takers = all.filter(
    ({ config: { root, dir = root, benchmark: { include = [], exclude = [] } = {} } }) => {
      const isMatch = picomatch(include, { ignore: exclude, dot: true });
      return (
        isMatch(file) || (isInside(file, resolve(root, dir)) && isMatch(shownPath(file, resolve(root, dir))))
      );
    },
  );
  const holders = all
    .filter(({ config }) => isInside(file, config.root))
    .sort((a, b) => b.config.root.length - a.config.root.length);
  return takers.length > 0 ? takers : [holders[0] ?? all[0]!];
}

async function transformAll(request: Request): Promise<Answer> {
  const all = await (projects ??= openProjects(request));
  const takers = projectsOf(request.file, all);
  const project = takers[0]!;
  const server = (project.vite ?? project.server)!;
  const pipeline = server.environments?.ssr ?? server;
  if (!sent.has(project)) {
    sent.set(project, new Set());
    // This plugin would turn each import into a URL of the development server.
    for (const plugin of [...server.config.plugins, ...(pipeline.plugins ?? [])])
      if (plugin.name === 'vite:import-analysis') plugin.transform = () => null;
    await pipeline.pluginContainer.buildStart({});
  }
  const {
    setupFiles = [],
    defines = {},
    env,
    globals = false,
    environment = 'node',
    browser,
  } = project.config;
  const [known, modules] = [sent.get(project)!, new Array<ViteModule>()];
  const globalSetup = [...new Set([...rootSetup, ...(project.config.globalSetup ?? [])])];
  const reached = new Set([...globalSetup, ...setupFiles, request.file]);
  for (const id of reached) {
    if (known.has(id) || !isInlined(id, project) || (/\.(cjs|node)$/.test(id) && existsSync(id))) continue;
    const module = await transformOne(id, pipeline);
    if (module) modules.push(module);
    for (const target of Object.values(module?.imports ?? {})) reached.add(target);
  }
  for (const id of reached) known.add(id);
  const conditions = (server.config.ssr?.resolve ?? server.config.resolve)?.conditions ?? [];
  const variables = Object.entries({ ...server.config.env, ...env }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    project: all.indexOf(project),
    modules,
    settings: {
      ...{ globalSetup, setupFiles, defines, globals },
      env: Object.fromEntries(
        variables.map(([key, value]) => [
          key,
          value === true ? '1' : String((value as string | number) || ''),
        ]),
      ),
    },
    conditions: conditions
      .filter((name) => !['module', 'browser', 'node', 'import'].includes(name))
      .map((name) =>
        name === 'development|production'
          ? process.env.NODE_ENV === 'production'
            ? 'production'
            : 'development'
          : name,
      ),
    environment: browser?.enabled ? 'browser' : environment,
    notes:
      takers.length > 1
        ? [
            `vitest would run it in ${takers.length} projects, and only the first, '${project.config.name ?? ''}', is measured`,
          ]
        : [],
  };
}

/** If a file cannot be transformed, the error is returned, and the process can go on to the next file. */
export function transformWithVite(request: Request): Promise<ResultOf<'transform'>> {
  return transformAll(request).catch((error: unknown) => ({
    problem: `vitest, with ${basename(request.config)}, says: ${stripVTControlCharacters(
      error instanceof Error ? error.message : String(error),
    )
      .replace(/\s+/g, ' ')
      .slice(0, 400)}`,
  }));
}
