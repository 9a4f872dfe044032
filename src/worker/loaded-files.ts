import { existsSync, realpathSync } from 'node:fs';
import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Loading } from '../protocol.js';
import { isInside } from '../system/paths.js';

/** Scripts that belong to neither side of a gate: those of a harness that this package supplied, because the project has none. */
export const suppliedFiles = new Set<string>();

/** The debugger announces every script that is alive, whichever loader brought it. */
export function scriptUrls(session: Session): string[] {
  const urls: string[] = [];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  return urls;
}

/** The real paths of the modules among these scripts, and of those in the cache of CommonJS modules. */
export function filesAmong(urls: readonly string[], loading: Loading | undefined): string[] {
  // The cache adds JSON, native modules, and scripts that left no function behind.
  const paths = [...urls, ...Object.keys(createRequire(import.meta.url).cache)]
    .map((name) => (name.startsWith('file:///') ? fileURLToPath(name) : name))
    .filter((path) => isAbsolute(path) && !suppliedFiles.has(path) && existsSync(path))
    .filter((path) => !(loading && isInside(path, loading.folder)));
  return [...new Set(paths.map((path) => realpathSync(path)))].sort();
}

/** Returns the modules that this process has loaded. This disturbs compiled code, so it must come after all measuring. */
export async function loadedFiles(loading: Loading | undefined): Promise<string[]> {
  // Bun has no debugger, and needs none. The parent says so when no file is listed.
  const urls = await import('node:inspector')
    .then(({ Session }) => scriptUrls(new Session()))
    .catch(() => []);
  return filesAmong(urls, loading);
}
