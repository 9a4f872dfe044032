// Fills a table as a project's vitest would load the suite. Its config runs in a process of its own.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import pLimit from 'p-limit';
import type { Options } from '../../config/options.js';
import { WorkerProcess } from '../../measure/worker-process.js';
import type { ViteModule } from '../../protocol.js';
import { ancestorsOf } from '../../system/paths.js';
import type { TableBuilder } from './table-builder.js';

const configNames = ['vitest.bench', 'vitest', 'vite'].flatMap((tool) =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${tool}.config.${extension}`),
);

/** The nearest config above `file`, within its repository. */
export function vitestConfigOf(file: string): string | undefined {
  const folders = ancestorsOf(dirname(file));
  const top = folders.find((folder) => existsSync(join(folder, '.git')));
  return ancestorsOf(dirname(file), top)
    .flatMap((folder) => configNames.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** One config's Vite, which transforms each file once. */
export class ViteFiles {
  private readonly worker: WorkerProcess;
  private readonly oneAtATime = pLimit(1);
  private readonly modules = new Map<string, ViteModule>();

  /** `vitestEntry` is the project's `vitest/node`. */
  constructor(
    private readonly place: { config: string; vitestEntry: string; cacheFolder: string },
    { settings, timeoutSeconds }: Options,
    env: NodeJS.ProcessEnv,
  ) {
    this.worker = new WorkerProcess({
      ...{ memoryLimitMb: Math.max(settings.memoryLimitMb, 4096), nodeArgs: [], env },
      ...{ timeoutSeconds: 4 * timeoutSeconds, cwd: dirname(place.config) },
    });
  }

  /**
   * Returns the arguments for the processes that load the suite, and notes on what the file asks for that is not
   * supported.
   */
  async fill(builder: TableBuilder, file: string): Promise<{ nodeArgs: string[]; notes: string[] }> {
    const answer = await this.oneAtATime(() => this.worker.call('transform', { ...this.place, file }));
    if ('problem' in answer) throw new Error(answer.problem);
    const { project, settings, conditions } = answer;
    for (const module of answer.modules) this.modules.set(`${project} ${module.id}`, module);
    builder.table.vitest = settings;
    const moduleOf = (id: string): ViteModule | undefined => this.modules.get(`${project} ${id}`);
    // A plugin's virtual module has no file, and a module with a query shares its file with others. Both sides of a
    // gate must give it the same name.
    const placeOf = (id: string): string =>
      isAbsolute(id) && !/[?\0]/.test(id)
        ? join(id)
        : builder.save(id.replaceAll(dirname(this.place.config), ''), '.mjs');
    const reached = new Set(
      [...settings.globalSetup, ...settings.setupFiles, file].flatMap(
        (id) => moduleOf(id.replaceAll('\\', '/')) ?? [],
      ),
    );
    for (const { id, code, imports } of reached) {
      builder.addModule(placeOf(id), code);
      for (const target of Object.values(imports)) if (moduleOf(target)) reached.add(moduleOf(target)!);
    }
    for (const { id, code, imports } of reached) {
      for (const [specifier, target] of Object.entries(imports))
        builder.redirectLeniently(placeOf(id), code, specifier, placeOf(target));
    }
    const environment =
      /@vitest-environment\s+([\w-]+)/.exec(readFileSync(file, 'utf8'))?.[1] ?? answer.environment;
    return {
      nodeArgs: conditions.map((name) => `--conditions=${name}`),
      notes: [
        ...answer.notes,
        ...(environment === 'node'
          ? []
          : [`vitest's environment '${environment}' is not set up, so it runs without those globals`]),
      ],
    };
  }

  close(): Promise<void> {
    return this.worker.stop();
  }
}
