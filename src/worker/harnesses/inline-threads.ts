// Supports a driver that starts each case in a worker thread. The thread's script is run on the main thread, where it
// can be measured.
import { EventEmitter, once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import threads, { type WorkerOptions } from 'node:worker_threads';
import { isInstalled } from '../../system/paths.js';
import { importFile } from '../module-table.js';
import type { Collector } from './collector.js';

/** A script has ended when it has added no task for this long. */
const quietMs = 10;

/** The scripts run one after another, since they share `workerData`. */
let latest: Promise<unknown> = Promise.resolve();
let count = 0;

class InlineThread extends EventEmitter {
  private readonly channel = new threads.MessageChannel();

  constructor(path: string, { workerData }: WorkerOptions, collector: Collector) {
    super();
    const { port2 } = this.channel;
    port2.on('message', (message) => this.emit('message', message)).once('close', () => this.emit('exit', 0));
    const data: unknown = structuredClone(workerData);
    latest = latest.then(() =>
      this.run(path, data, collector).catch((error: unknown) => this.emit('error', error)),
    );
  }

  postMessage(message: unknown): void {
    this.channel.port2.postMessage(message);
  }

  async terminate(): Promise<number> {
    this.channel.port1.close();
    await latest;
    return 1;
  }

  private async run(path: string, workerData: unknown, collector: Collector): Promise<void> {
    const { port1: parentPort } = this.channel;
    Object.assign(threads, { workerData, parentPort, isMainThread: false });
    syncBuiltinESMExports();
    // A new thread would load the project's own files afresh.
    const { cache } = createRequire(path);
    for (const file of Object.keys(cache)) if (!isInstalled(file)) Reflect.deleteProperty(cache, file);
    this.emit('online');
    await importFile(path, ++count);
    for (let seen = -1; seen !== collector.taskCount;) {
      seen = collector.taskCount;
      await setTimeout(quietMs);
    }
    if (collector.found) await new Promise(() => undefined);
    if (parentPort.listenerCount('message') > 0) await once(parentPort, 'close');
    parentPort.close();
  }
}

export function runThreadsInline(paths: readonly string[], collector: Collector): void {
  threads.Worker = new Proxy(threads.Worker, {
    construct(Real, [file, options = {}]: [string | URL, WorkerOptions?]) {
      const path = file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : String(file);
      const hasTasks = !collector.found && existsSync(path) && paths.includes(realpathSync(path));
      return hasTasks ? new InlineThread(realpathSync(path), options, collector) : new Real(file, options);
    },
  });
  syncBuiltinESMExports();
}
