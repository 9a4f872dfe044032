import { existsSync } from 'node:fs';
import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { outlineSchema } from '../config/outline.js';
import { WorkerProcess } from '../measure/worker-process.js';
import { validate } from '../system/read-json.js';
import { messageOf, UserError } from '../system/user-error.js';
import { compileSuite } from './compile/compile-suite.js';
import { notASuite, type Bundle } from '../protocol.js';

export interface DescribedSuite extends Suite {
  files: string[];
  /** What the file asks for and does not get. */
  notes: string[];
}

type Listing = Pick<DescribedSuite, 'bundle' | 'files' | 'notes'> & { outlines: unknown[] };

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
  const { bundle: compiled, mayBeSuite = true } = isBuiltIn
    ? {}
    : await compileSuite(module, hasLoader).catch(refuse);
  if (!mayBeSuite) refuse(notASuite);
  const ask = async (entry: Bundle | undefined): Promise<Listing> => {
    const worker = new WorkerProcess({ ...settings, timeoutSeconds, cwd });
    try {
      const found = await worker.call('describe', { module, bundle: entry, spell });
      return { ...found, bundle: entry, files: await worker.call('files', null) };
    } catch (error) {
      return refuse(messageOf(error).replaceAll(entry?.path ?? module, module));
    } finally {
      await worker.stop();
    }
  };
  // A JavaScript suite that Node can load means what Node takes it to mean, whatever a tsconfig says of its imports.
  const mayNeedNoHelp = compiled?.isForeign === false && /\.[cm]?js$/.test(module);
  const { outlines, notes, files, bundle } = await (mayNeedNoHelp
    ? ask(undefined).catch(() => ask(compiled))
    : ask(compiled));
  const source = (index: number): string =>
    outlines.length > 1 ? `${module}, benchmark ${index + 1}` : module;
  const tests = outlines.map((outline, index) => validate(outlineSchema, outline, source(index)));
  return { module, bundle, isBuiltIn: false, files, notes, tests };
}
