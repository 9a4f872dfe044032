import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UserError } from '../system/user-error.js';
import { writeAtomically } from '../system/write-file.js';
import type { TestResult } from './format.js';
import { readResultFile } from './read.js';

function resultPath(folder: string, id: string): string {
  return join(folder, `${id}.json`);
}

export function saveResult(folder: string, result: TestResult): void {
  // Each point of a series is written on one line, and so is each array of numbers. The replacements are safe because
  // JSON has no raw line break in a string.
  const text = JSON.stringify(result, null, 1)
    .replace(/\n {5,}("\w+":) |\n {5,}|\n {4}(?=\})/g, '$1')
    .replace(/\[\n[\d\s.,e+-]+\]/g, (array) => array.replace(/\s/g, ''));
  writeAtomically(resultPath(folder, result.id), `${text}\n`);
}

/** The result that a run of `id` would replace. Throws if that file is anything else. */
export function storedResult(folder: string, id: string): TestResult | undefined {
  const path = resultPath(folder, id);
  if (!existsSync(path)) return undefined;
  try {
    const result = readResultFile(path);
    if (result === undefined) throw new Error(`${path} is not a results file.`);
    return result;
  } catch (error) {
    throw new UserError(
      `${messageOf(error)} The run would replace it: move it away, or choose another --out.`,
    );
  }
}
