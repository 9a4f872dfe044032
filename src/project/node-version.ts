// Which Node a project says that it runs on.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { limits } from '../system/limits.js';
import { readText } from '../system/read-text.js';
import { readManifest } from './manifest.js';

/** The files that name a single version come first. */
export const nodeVersionFiles = ['.nvmrc', '.node-version', '.tool-versions', 'package.json'];

/** What one of `nodeVersionFiles` in `folder` says, if anything. */
export function nodeVersionIn(folder: string, name: string): string | undefined {
  if (name === 'package.json') {
    const { volta, devEngines, engines } = readManifest(folder) ?? {};
    return volta ?? devEngines?.runtime.find((tool) => tool.name === 'node')?.version ?? engines;
  }
  if (!existsSync(join(folder, name))) return undefined;
  const { text } = readText(join(folder, name), 'version file', limits.configBytes);
  return (name === '.tool-versions' ? /^node(?:js)?\s+v?(\S+)/m : /^\s*v?([^#\s]+)/m).exec(text)?.[1];
}
