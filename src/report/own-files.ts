import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { fileProblem, UserError } from '../system/user-error.js';

function startOf(path: string): string {
  const buffer = Buffer.alloc(512);
  const file = openSync(path, 'r');
  try {
    return buffer.toString('utf8', 0, readSync(file, buffer));
  } finally {
    closeSync(file);
  }
}

/**
 * Refuses a folder in which a command would replace someone else's file. `signatures` has, for each file, a pattern
 * near its start that marks it as ours.
 */
export function checkOwnFiles(folder: string, signatures: Record<string, RegExp>): void {
  for (const [name, signature] of Object.entries(signatures)) {
    const path = join(folder, name);
    try {
      if (existsSync(path) && !signature.test(startOf(path))) throw new Error('pbds-bench did not write it');
    } catch (error) {
      throw new UserError(
        `Cannot replace ${path}: ${fileProblem(error)}. Move it away, or use another folder.`,
      );
    }
  }
}
