import { spawn } from 'node:child_process';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { currentDeadline } from './deadline.js';
import { removeLeftover, removeLeftovers, type Leftover } from './leftovers.js';
import { builtFile } from './package-info.js';

export const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const leftovers = new Map<number, Leftover>();
let lastId = 0;
let janitorInput: Writable | undefined;

function startJanitor(): Writable {
  const janitor = spawn(process.execPath, [builtFile('src/system/janitor.js')], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, NODE_OPTIONS: '', NODE_EXTRA_CA_CERTS: undefined },
    windowsHide: true,
  });
  // The janitor is a second line of defence; its loss must not end a run.
  for (const emitter of [janitor, janitor.stdin]) emitter.on('error', () => undefined);
  janitor.unref();
  process.once('exit', cleanUpNow);
  if (janitor.stdin instanceof Socket) janitor.stdin.unref();
  return janitor.stdin;
}

function tellJanitor(...message: [number, Leftover?]): void {
  (janitorInput ??= startJanitor()).write(`${JSON.stringify(message)}\n`);
}

/** Ensures that `leftover` is removed however this process ends, unless `keep` is called first. */
export function track(leftover: Leftover): { remove: () => void; keep: () => void } {
  const id = ++lastId;
  leftovers.set(id, leftover);
  tellJanitor(id, leftover);
  const keep = (): void => {
    if (leftovers.delete(id)) tellJanitor(id);
  };
  const remove = (): void => {
    if (leftovers.has(id)) removeLeftover(leftover);
    keep();
  };
  return { remove, keep };
}

/** Does what `track` does, for a child that leads its own process group. A deadline ends the child too. */
export function trackProcess(pid: number): () => void {
  const { remove: kill } = track({ pid });
  const deadline = currentDeadline();
  if (deadline?.aborted) kill();
  deadline?.addEventListener('abort', kill);
  return () => {
    deadline?.removeEventListener('abort', kill);
    kill();
  };
}

export function cleanUpNow(): void {
  const ids = [...leftovers.keys()];
  removeLeftovers(leftovers);
  for (const id of ids) tellJanitor(id);
}
