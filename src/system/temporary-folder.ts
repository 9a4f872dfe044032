import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { track } from './cleanup.js';

export interface TemporaryFolder {
  path: string;
  remove: () => void;
}

/** A new, empty folder that is removed however this process ends. */
export function temporaryFolder(purpose: string): TemporaryFolder {
  const path = realpathSync(mkdtempSync(join(tmpdir(), `pbds-bench-${purpose}-`)));
  return { path, remove: track({ path }) };
}
