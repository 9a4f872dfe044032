// Learns what a series runs and reads, in a process that times nothing.
import childProcess from 'node:child_process';
import threads from 'node:worker_threads';
import type { FunctionStarts, Loading, ReadKind, Trace } from '../../protocol.js';
import { loadedFiles } from '../loaded-files.js';
import { spyOn } from '../spying.js';
import { Coverage } from './coverage.js';
import { watchReads } from './watch-reads.js';
import { nextTurn, now } from '../real-time.js';

export class Tracer {
  private readonly coverage = new Coverage();
  private readonly reads = new Map<string, [string, ReadKind]>();
  private readonly signs: Pick<Trace, 'started' | 'isNative'> = { isNative: false };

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
    spyOn(process, ['loadEnvFile'], noting({ isNative: true }));
    await this.coverage.start();
  }

  /** Each of `steps` makes some calls of one case. All that ran before counts as set-up. */
  async exercise(steps: readonly (() => unknown)[], forMs: number): Promise<FunctionStarts> {
    await this.coverage.take();
    await this.coverage.restart();
    for (const step of steps) {
      const end = now() + forMs;
      do await Promise.all([step(), nextTurn()]);
      while (now() < end);
    }
    return this.coverage.take();
  }

  async trace(loading: Loading | undefined): Promise<Trace> {
    await this.coverage.take();
    // Listing the files would add reads of its own, so the reads are copied first.
    const reads = [...this.reads.values()];
    const files = await loadedFiles(loading);
    const builtIns = (process as { moduleLoadList?: string[] }).moduleLoadList ?? [];
    return {
      files,
      ran: this.coverage.ran,
      reads,
      ...this.signs,
      isNative: this.signs.isNative || builtIns.some((name) => /^NativeModule (sqlite|wasi|ffi)$/.test(name)),
    };
  }
}
