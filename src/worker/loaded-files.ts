import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Loading } from '../protocol.js';
import { isInside } from '../system/paths.js';

/** Scripts that belong to neither side of a gate: those of a harness that this package lent. */
export const lentFiles = new Set<string>();

/** The debugger announces every script that is alive, whichever loader brought it. Bun has none, and needs none. */
async function scriptUrls(): Promise<string[]> {
  const urls: string[] = [];
  try {
    const session = new (await import('node:inspector')).Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    session.disconnect();
  } catch {
    // The parent says so when no file is listed.
  }
  return urls;
}

/** The real paths of the modules that this process has loaded. It disturbs compiled code, so ask last. */
export async function loadedFiles(loading: Loading | undefined): Promise<string[]> {
  // The cache adds JSON, native modules, and scripts that left no function behind.
  const paths = [...(await scriptUrls()), ...Object.keys(createRequire(import.meta.url).cache)]
    .map((name) => (name.startsWith('file:///') ? fileURLToPath(name) : name))
    .filter((path) => isAbsolute(path) && !lentFiles.has(path) && existsSync(path))
    .filter((path) => !(loading && isInside(path, loading.folder)));
  return [...new Set(paths.map((path) => realpathSync(path)))].sort();
}
