// Learns what a series runs and reads, in a process that times nothing.
import childProcess from 'node:child_process';
import Module from 'node:module';
import { setImmediate } from 'node:timers/promises';
import threads from 'node:worker_threads';
import type { Loading, ReadKind, Trace } from '../../protocol.js';
import { isInside } from '../../system/paths.js';
import { loadedFiles } from '../loaded-files.js';
import { spyOn } from '../spying.js';
import { Coverage } from './coverage.js';
import { watchReads } from './watch-reads.js';

export class Tracer {
  private readonly coverage = new Coverage();
  private readonly reads = new Map<string, [string, ReadKind]>();
  private readonly quoted = new Set<string>();
  private readonly signs: Pick<Trace, 'started' | 'isNative' | 'hasMissedModule'> = {
    isNative: false,
    hasMissedModule: false,
  };
  private isWorking = false;

  /** Call before any of the suite's code has loaded. */
  async start(): Promise<void> {
    const { signs } = this;
    const noting =
      (sign: Partial<Trace>): Parameters<typeof spyOn>[2] =>
      (_, proceed) => (Object.assign(signs, sign), proceed());
    watchReads(
      (path, kind) => this.reads.set(`${kind} ${path}`, [path, kind]),
      () => (signs.isNative = true),
    );
    spyOn(childProcess, ['spawnSync', 'execSync', 'execFileSync'], noting({ started: 'a child process' }));
    spyOn(childProcess.ChildProcess.prototype, ['spawn'], noting({ started: 'a child process' }));
    spyOn(threads, ['Worker'], noting({ started: 'a thread' }));
    spyOn(process, ['dlopen'], ([, path], proceed) => {
      this.reads.set(`content ${String(path)}`, [String(path), 'content']);
      signs.isNative = true;
      return proceed();
    });
    spyOn(Function.prototype, ['toString'], (_, proceed) => {
      const text = proceed() as string;
      this.quoted.add(text);
      return text;
    });
    spyOn(Module, ['_resolveFilename'], (_, proceed) => {
      try {
        return proceed();
      } catch (error) {
        signs.hasMissedModule = true;
        throw error;
      }
    });
    await this.coverage.start();
  }

  /** Call once the suite has loaded. What the base finds until then shows when its tests are listed. */
  forgetMissedModules(): void {
    this.signs.hasMissedModule = false;
  }

  /** Each of `steps` makes some calls of one case. All that ran before the first trace counts as set-up. */
  async trace(
    steps: readonly (() => unknown)[],
    forMs: number,
    loading: Loading | undefined,
  ): Promise<Trace> {
    if (!this.isWorking) {
      await this.coverage.take('setUp');
      await this.coverage.forget();
      this.isWorking = true;
    }
    for (const step of steps) {
      const end = performance.now() + forMs;
      do await Promise.all([step(), setImmediate()]);
      while (performance.now() < end);
    }
    await this.coverage.take('work');
    const reads = [...this.reads.values()];
    const files = await loadedFiles(loading);
    // Listing the files looks at them.
    this.reads.clear();
    for (const read of reads) this.reads.set(`${read[1]} ${read[0]}`, read);
    const loaded = new Set(files);
    const builtIns = (process as { moduleLoadList?: string[] }).moduleLoadList ?? [];
    return {
      files,
      scripts: this.coverage.scripts.filter(
        ({ file }) => loaded.has(file) || (loading && isInside(file, loading.folder)),
      ),
      reads,
      quoted: [...this.quoted],
      ...this.signs,
      isNative: this.signs.isNative || builtIns.some((name) => /^NativeModule (sqlite|wasi)$/.test(name)),
    };
  }
}
