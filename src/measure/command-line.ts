// How each kind of program is started as a worker.
import type { Program } from '../system/runtime.js';
import { workerEntry } from './worker-entry.js';

/** `v8Flags` are for the engine, and `nodeArgs` are in Node's terms. Bun takes both, and passes over those that it lacks. */
export function commandFor(
  { kind, path }: Program,
  v8Flags: string[],
  nodeArgs: readonly string[],
): string[] {
  if (kind === 'native') return [path];
  if (kind !== 'deno') return [path, ...v8Flags, ...nodeArgs, workerEntry()];
  return [path, 'run', '--allow-all', '--quiet', `--v8-flags=${v8Flags.join()}`, ...nodeArgs, workerEntry()];
}
