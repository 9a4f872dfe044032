import type { SuiteFile } from '../protocol.js';
import { isBuiltIn } from '../system/package-info.js';
import { ownProgram, type Program } from '../system/runtime.js';
import { studyFlags, suiteFlags } from './engine-flags.js';

/** What a process that loads the file is started with, before the config's `nodeArgs`. */
export function processFor(
  { module, loading, isStudy }: SuiteFile,
  { kind }: Program = ownProgram,
): {
  nodeArgs: string[];
  env: NodeJS.ProcessEnv;
} {
  // Reading extra certificates more than doubles Node's start-up, and only a user's suite could need them.
  const certificates = isStudy || isBuiltIn(module) ? { NODE_EXTRA_CA_CERTS: undefined } : {};
  return {
    nodeArgs: [...(kind === 'node' ? (isStudy ? studyFlags : suiteFlags) : []), ...(loading?.nodeArgs ?? [])],
    env: { ...process.env, ...certificates, ...loading?.env },
  };
}
