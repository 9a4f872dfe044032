import { existsSync } from 'node:fs';
import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { outlineSchema } from '../config/outline.js';
import { validate } from '../system/read-json.js';
import { messageOf, UserError } from '../system/user-error.js';
import { WorkerProcess } from './worker-process.js';

/** Lists a module's tests from a process of its own, so that no user's code runs in this one. */
export async function describeSuite(
  module: string,
  { settings, timeoutSeconds }: Options,
  { cwd, spell = [] }: { cwd?: string; spell?: string[] } = {},
): Promise<Required<Suite>> {
  if (!existsSync(module)) throw new UserError(`Cannot load the suite ${module}: it does not exist.`);
  const worker = new WorkerProcess({ ...settings, timeoutSeconds, cwd });
  const { outlines, files } = await worker
    .call('describe', { module, spell })
    .then(async (found) => ({ outlines: found, files: await worker.call('files', null) }))
    .catch((error: unknown) => {
      throw new UserError(`Cannot load the suite ${module}: ${messageOf(error).replace(/\.$/, '')}.`);
    })
    .finally(() => worker.stop());
  const source = (index: number): string =>
    outlines.length > 1 ? `${module}, benchmark ${index + 1}` : module;
  return {
    module,
    isBuiltIn: false,
    files,
    tests: outlines.map((outline, index) => validate(outlineSchema, outline, source(index))),
  };
}
