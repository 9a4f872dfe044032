// How each kind of program is started as a worker.
import type { SuiteFile } from '../protocol.js';
import { isBuiltIn } from '../system/package-info.js';
import { ownProgram, type Program } from '../system/runtime.js';
import { bunSettings, plainFlags } from './engine-flags.js';
import { workerEntry } from './worker-entry.js';

export interface Launch {
  /** The suite that the process will load. */
  file?: SuiteFile;
  /** In place of this runtime. */
  program?: Program | undefined;
  v8Flags?: readonly string[];
  memoryLimitMb: number;
  /** The user's, which its children and threads inherit. */
  nodeArgs: readonly string[];
  env?: NodeJS.ProcessEnv;
}

/** See src/worker/study-modules.ts. */
const studyArgs = ['--experimental-vm-modules', '--no-warnings'];
/** A halt leaves Node's stack of asynchronous ids as it was. See src/worker/harnesses/halt.ts. */
const suiteArgs = ['--no-force-async-hooks-checks'];

/** `execArgv` is in Node's terms. Bun takes it too, and passes over the flags that it lacks. */
export function commandFor(launch: Launch): {
  command: string[];
  execArgv: string[];
  env: NodeJS.ProcessEnv;
} {
  const { file, program: { kind, path } = ownProgram, v8Flags = plainFlags } = launch;
  const engineArgs = [...v8Flags, `--max-old-space-size=${launch.memoryLimitMb}`];
  const ours = [...engineArgs, ...(kind === 'node' ? (file?.isStudy ? studyArgs : suiteArgs) : [])];
  const theirs = [...(file?.loading?.nodeArgs ?? []), ...launch.nodeArgs];
  const commands: Record<Program['kind'], string[]> = {
    node: [...ours, ...theirs, workerEntry(), String(ours.length)],
    bun: [...ours, ...theirs, workerEntry(), String(ours.length)],
    deno: ['run', '--allow-all', '--quiet', `--v8-flags=${engineArgs.join()}`, ...theirs, workerEntry()],
    native: [],
  };
  const env = {
    ...(kind === 'bun' && v8Flags.includes('--single-threaded') && bunSettings),
    ...(launch.env ?? process.env),
    // Reading extra certificates more than doubles Node's start-up, and only a user's suite could need them.
    ...(file && (file.isStudy || isBuiltIn(file.module)) && { NODE_EXTRA_CA_CERTS: undefined }),
    ...file?.loading?.env,
  };
  return { command: [path, ...commands[kind]], execArgv: [...ours, ...theirs], env };
}
