// One run of a user's shell command.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { open, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { Failure } from '../faults.js';
import { childrenCpuMs } from '../system/child-usage.js';
import { trackProcess } from '../system/cleanup.js';
import { ownProcessGroup } from '../system/leftovers.js';
import { temporaryFolder } from '../system/temporary-folder.js';

export interface CommandRequest {
  command: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
  timeoutSeconds: number;
  /** It is called about every millisecond while the command runs. */
  watch?: (pid: number) => void;
}

export interface CommandRun {
  ms: number;
  cpuMs: number;
  /** A hash of the command's standard output, with the path of its own folder removed. */
  output: string;
}

/** A POSIX shell waits here until the clock has started, so that its own start-up is not timed. */
const handshake = process.platform === 'win32' ? '' : 'echo >&3; read _ <&3; exec 3>&-; ';
const comparedBytes = 2 ** 24;
const shownCharacters = 1000;

async function tailOf(file: FileHandle, mostBytes: number): Promise<string> {
  const { size } = await file.stat();
  const buffer = Buffer.alloc(Math.min(size, mostBytes));
  await file.read({ buffer, position: size - buffer.length });
  return buffer.toString();
}

/** Returns the end of the command's output, on one line and without stack frames. */
async function lastWords(stdout: FileHandle, stderr: FileHandle): Promise<string> {
  const text = (await tailOf(stderr, 2 ** 16)).trim() || (await tailOf(stdout, 2 ** 16));
  const plain = stripVTControlCharacters(text).replace(/^\s+at .*/gm, '');
  const words = plain.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return words && `, saying: ${words.slice(-shownCharacters)}`;
}

/** Rejects with a `Failure` unless the command exits with 0. Whatever it leaves running is ended. */
export async function runCommand(request: CommandRequest): Promise<CommandRun> {
  const { command, cwd, env, timeoutSeconds, watch } = request;
  // With pipes, the command would wait whenever this process was slow to read.
  const folder = temporaryFolder('output');
  const stdout = await open(join(folder.path, 'stdout'), 'w+');
  const stderr = await open(join(folder.path, 'stderr'), 'w+');
  const cpuBefore = childrenCpuMs();
  const child = spawn(handshake + command, {
    cwd,
    env,
    shell: true,
    detached: ownProcessGroup,
    stdio: ['ignore', stdout.fd, stderr.fd, 'pipe'],
  });
  let start = performance.now();
  const channel = child.stdio[3] as Duplex;
  channel.on('error', () => undefined);
  channel.once('data', () => {
    start = performance.now();
    channel.write('\n');
  });
  const kill = child.pid === undefined ? undefined : trackProcess(child.pid);
  const watcher = watch && setInterval(() => watch(child.pid!), 1);
  const signal = AbortSignal.timeout(Math.ceil(1000 * timeoutSeconds));
  try {
    const [code, killedBy] = (await once(child, 'exit', { signal })) as [number | null, string | null];
    const ms = performance.now() - start;
    const cpuMs = childrenCpuMs() - cpuBefore;
    if (code !== 0) {
      const ending = killedBy === null ? `exited with code ${code!}` : `was killed by ${killedBy}`;
      throw new Failure({ kind: 'broken', cause: `it ${ending}${await lastWords(stdout, stderr)}` });
    }
    const printed = (await tailOf(stdout, comparedBytes)).replaceAll(cwd, '');
    return { ms, cpuMs, output: createHash('sha1').update(printed).digest('hex') };
  } catch (error) {
    if (!signal.aborted) throw error;
    throw new Failure({ kind: 'hung', cause: `it did not end within ${timeoutSeconds} s` });
  } finally {
    clearInterval(watcher);
    kill?.();
    await Promise.all([stdout.close(), stderr.close()]);
    folder.remove();
  }
}
