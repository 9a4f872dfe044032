import { existsSync } from 'node:fs';
import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { outlineSchema } from '../config/outline.js';
import { WorkerProcess } from '../measure/worker-process.js';
import { validate } from '../system/read-json.js';
import { messageOf, UserError } from '../system/user-error.js';
import { compileSuite } from './compile/compile-suite.js';
import { notASuite } from './load-suite.js';

export interface DescribedSuite extends Suite {
  files: string[];
  /** What the file asks for and does not get. */
  notes: string[];
}

const loaderFlag =
  /(^|\s)(--import|--(experimental-)?loader|--require|-r)[=\s].*(tsx|ts-node|register|loader|jiti|tsimp)/;

/** Lists a module's tests from a process of its own, so that no user's code runs in this one. */
export async function describeSuite(
  module: string,
  { settings, timeoutSeconds }: Options,
  { cwd, spell = [], isBuiltIn = false }: { cwd?: string; spell?: string[]; isBuiltIn?: boolean } = {},
): Promise<DescribedSuite> {
  const refuse = (error: unknown): never => {
    throw new UserError(`Cannot load the suite ${module}: ${messageOf(error).replace(/\.$/, '')}.`);
  };
  if (!existsSync(module)) refuse('it does not exist');
  const hasLoader = loaderFlag.test([...settings.nodeArgs, process.env.NODE_OPTIONS].join(' '));
  const { bundle, mayBeSuite = true } = isBuiltIn ? {} : await compileSuite(module, hasLoader).catch(refuse);
  if (!mayBeSuite) refuse(notASuite);
  const worker = new WorkerProcess({ ...settings, timeoutSeconds, cwd });
  const { outlines, notes, files } = await worker
    .call('describe', { module, bundle, spell })
    .then(async (found) => ({ ...found, files: await worker.call('files', null) }))
    .catch((error: unknown) => refuse(messageOf(error).replaceAll(bundle?.path ?? module, module)))
    .finally(() => worker.stop());
  const source = (index: number): string =>
    outlines.length > 1 ? `${module}, benchmark ${index + 1}` : module;
  const tests = outlines.map((outline, index) => validate(outlineSchema, outline, source(index)));
  return { module, bundle, isBuiltIn: false, files, notes, tests };
}
