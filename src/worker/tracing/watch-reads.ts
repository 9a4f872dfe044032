// Records which paths this process reads through `node:fs`.
import fs from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ReadKind } from '../../protocol.js';
import { spyOn } from '../spying.js';

const readers: [ReadKind, string[]][] = [
  ['content', ['readFile', 'open', 'openAsBlob', 'createReadStream', 'copyFile', 'link', 'rename']],
  ['size', ['stat', 'lstat']],
  ['presence', ['exists', 'access']],
  ['names', ['readdir', 'opendir']],
];
/** These take a whole folder, or a pattern. */
const sweepers = ['cp', 'glob'];

function pathOf(target: unknown): string | undefined {
  if (target instanceof URL) return target.protocol === 'file:' ? fileURLToPath(target) : undefined;
  return typeof target === 'string' || Buffer.isBuffer(target) ? resolve(String(target)) : undefined;
}

/** `onSweep` is called for reads whose paths cannot be listed. */
export function watchReads(onRead: (path: string, kind: ReadKind) => void, onSweep: () => void): void {
  let depth = 0;
  const spyOnAll = (name: string, around: Parameters<typeof spyOn>[2]): void => {
    spyOn(fs, [name, `${name}Sync`], around);
    spyOn(fs.promises, [name], around);
  };
  for (const [kind, names] of readers) {
    for (const name of names) {
      spyOnAll(name, ([target, options], proceed) => {
        // One of these functions may call another.
        const path = depth === 0 ? pathOf(target) : undefined;
        const isTree =
          kind === 'names' && (options as { recursive?: unknown } | undefined)?.recursive === true;
        if (path !== undefined) onRead(path, isTree ? 'tree' : kind);
        depth++;
        try {
          return proceed();
        } finally {
          depth--;
        }
      });
    }
  }
  for (const name of sweepers) spyOnAll(name, (_, proceed) => (onSweep(), proceed()));
  // The versions of Node that can import WebAssembly and text read those files without `node:fs`.
  (Module as { registerHooks?: (hooks: object) => void }).registerHooks?.({
    resolve(specifier: string, context: unknown, next: (...args: unknown[]) => { url: string }) {
      const found = next(specifier, context);
      if (found.url.startsWith('file:')) onRead(fileURLToPath(found.url), 'content');
      return found;
    },
  });
}
