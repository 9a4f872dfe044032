// How each kind of program is started as a worker.
import type { Probe } from '../probe-protocol.js';
import type { SuiteFile } from '../protocol.js';
import { plainFlags, singleThreaded } from '../suite-settings.js';
import { ownProgram, type Program } from '../system/runtime.js';
import { withProbeEnv } from './probing.js';
import { workerEntry } from './worker-entry.js';

export interface Launch {
  /** The suite that the process will load. */
  file?: SuiteFile;
  /** The program to run in place of the current runtime. */
  program?: Program | undefined;
  v8Flags?: readonly string[];
  memoryLimitMb: number;
  /** The user's arguments, which the worker's child processes and threads inherit. */
  nodeArgs: readonly string[];
  env?: NodeJS.ProcessEnv;
  probe?: Probe | undefined;
}

/** See src/worker/study-modules.ts. */
const studyArgs = ['--experimental-vm-modules', '--no-warnings'];
/** Halting a harness leaves Node's stack of async ids unbalanced. See src/worker/harnesses/halt.ts. */
const suiteArgs = ['--no-force-async-hooks-checks'];

/** These are to Bun's engine what `--single-threaded` is to V8. */
const bunSettings = {
  BUN_JSC_useConcurrentJIT: '0',
  BUN_JSC_useConcurrentGC: '0',
  BUN_JSC_numberOfGCMarkers: '1',
};

/** `execArgv` holds Node's flags. Bun accepts them too, and ignores those that it lacks. */
export function commandFor(launch: Launch): {
  command: string[];
  execArgv: string[];
  env: NodeJS.ProcessEnv;
} {
  const { file, program: { kind, path } = ownProgram, v8Flags = plainFlags } = launch;
  const isOurs = file?.settings.home === 'package';
  const engineArgs = [...v8Flags, `--max-old-space-size=${launch.memoryLimitMb}`];
  const ours = [...engineArgs, ...(kind === 'node' ? (isOurs ? studyArgs : suiteArgs) : [])];
  const theirs = [...(file?.loading?.nodeArgs ?? []), ...launch.nodeArgs];
  const commands: Record<Program['kind'], string[]> = {
    node: [...ours, ...theirs, workerEntry(), String(ours.length)],
    bun: [...ours, ...theirs, workerEntry(), String(ours.length)],
    deno: ['run', '--allow-all', '--quiet', `--v8-flags=${engineArgs.join()}`, ...theirs, workerEntry()],
    native: [],
  };
  const env = {
    ...(kind === 'bun' && v8Flags.includes(singleThreaded) && bunSettings),
    ...(launch.env ?? process.env),
    // Reading extra certificates more than doubles Node's start-up, and only a user's suite could need them.
    ...(isOurs && { NODE_EXTRA_CA_CERTS: undefined }),
    ...file?.loading?.env,
  };
  return {
    command: [path, ...commands[kind]],
    execArgv: [...ours, ...theirs],
    env: withProbeEnv(env, launch.probe),
  };
}
