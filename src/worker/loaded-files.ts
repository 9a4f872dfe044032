import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Bundle } from '../protocol.js';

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
export async function loadedFiles(bundle: Bundle | undefined): Promise<string[]> {
  const isCompiled = bundle !== undefined && existsSync(`${bundle.path}.sources`);
  const sources = isCompiled ? (JSON.parse(readFileSync(`${bundle.path}.sources`, 'utf8')) as string[]) : [];
  // The cache adds JSON, native modules, and scripts that left no function behind.
  const paths = [...sources, ...(await scriptUrls()), ...Object.keys(createRequire(import.meta.url).cache)]
    .map((name) => (name.startsWith('file:///') ? fileURLToPath(name) : name))
    .filter((path) => !(isCompiled && path === bundle.path) && isAbsolute(path) && existsSync(path));
  return [...new Set(paths.map((path) => realpathSync(path)))].sort();
}
