import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { limits } from '../system/limits.js';
import { readJson, validate } from '../system/read-json.js';
import { fileProblem, UserError } from '../system/user-error.js';
import { formatVersion, testResult, type TestResult } from './format.js';

/** Returns undefined if the file is JSON of some other kind. */
export function readResultFile(path: string, warn?: (message: string) => void): TestResult | undefined {
  const value = readJson(path, 'results file', limits.resultBytes, warn);
  if (typeof value !== 'object' || value === null || !('formatVersion' in value)) return undefined;
  if (typeof value.formatVersion === 'number' && value.formatVersion > formatVersion) {
    throw new UserError(
      `${path} has format version ${value.formatVersion}, and this pbds-bench reads up to ${formatVersion}. Upgrade pbds-bench.`,
    );
  }
  return validate(testResult, value, path);
}

function jsonFilesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => name.endsWith('.json') && !name.startsWith('.'));
    return names.sort().map((name) => join(path, name));
  } catch (error) {
    throw new UserError(`Cannot read results from ${path}: ${fileProblem(error)}.`);
  }
}

/**
 * Reads the results in a folder or in one file, and ignores other JSON. A damaged file is an error, unless
 * `skipDamaged` is given, which is then called for it.
 */
export function readResults(
  path: string,
  { skipDamaged, warn }: Partial<Record<'skipDamaged' | 'warn', (message: string) => void>> = {},
): TestResult[] {
  const found = new Map<string, { file: string; result: TestResult }>();
  // Files that have their test's own name come first, so that an error about a duplicate names the stray copy.
  const candidates = jsonFilesAt(path).flatMap((file) => {
    try {
      const result = readResultFile(file, warn);
      return result ? [{ file, result, isCopy: basename(file) !== `${result.id}.json` }] : [];
    } catch (error) {
      if (!(error instanceof UserError) || !skipDamaged) throw error;
      skipDamaged(error.message);
      return [];
    }
  });
  for (const candidate of candidates.sort((a, b) => Number(a.isCopy) - Number(b.isCopy))) {
    const { id } = candidate.result;
    const first = found.get(id);
    const problem = first && `${candidate.file} and ${first.file} both hold ${id}. Move one of them away.`;
    if (problem === undefined) found.set(id, candidate);
    else if (skipDamaged) skipDamaged(problem);
    else throw new UserError(problem);
  }
  if (found.size === 0)
    throw new UserError(`${path} holds no results. Make some with 'pbds-bench run --out DIR'.`);
  return [...found.values()].map(({ result }) => result);
}
