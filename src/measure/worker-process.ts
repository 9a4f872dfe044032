import { fork, spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { Failure, type Fault } from '../faults.js';
import { trackProcess } from '../system/cleanup.js';
import { currentDeadline } from '../system/deadline.js';
import { ownProcessGroup } from '../system/leftovers.js';
import { ownProgram } from '../system/runtime.js';
import { pinned, pinProcess } from './affinity.js';
import { commandFor, type Launch } from './command-line.js';
import { workerEntry } from './worker-entry.js';
import type { Method, Reply, RequestOf, ResultOf } from '../protocol.js';

export interface Worker {
  /** Rejects with a `Failure` if the series or its process fails. */
  call<M extends Method>(method: M, request: RequestOf<M>): Promise<ResultOf<M>>;
  /** Moves the process to that job's CPU, where there is one. */
  moveTo(job: number): void;
  /** Suspends the process and all that it started until the next call, so that none of their work goes untimed. */
  pause(): void;
  /** Resolves once the process is gone. */
  stop(): Promise<void>;
}

/** Whatever the program is, it gets one line of JSON for each request, on file descriptor 3. */
export interface ProcessOptions extends Launch {
  timeoutSeconds: number;
  /** Each job's CPU, and the job that the process starts on. Without them, it is not pinned. */
  cpus?: readonly (number | undefined)[];
  job?: number;
  cwd?: string | undefined;
}

export class WorkerProcess implements Worker {
  private readonly child: ChildProcess;
  private readonly closed: Promise<void>;
  private readonly kill: () => void;
  private cpu: number | undefined;
  private failure: Fault | undefined;
  private isPaused = false;
  private stderr = '';
  private pending:
    { resolve(result: unknown): void; reject(error: Error): void; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly options: ProcessOptions) {
    currentDeadline()?.throwIfAborted();
    const { program = ownProgram, nodeArgs, file: suite } = options;
    const { command, execArgv, env } = commandFor(options);
    const spawning: SpawnOptions = {
      cwd: options.cwd,
      env,
      // Ctrl-C must reach only the parent, or it would be mistaken for a failure of the series.
      detached: ownProcessGroup,
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    };
    // Deno translates Node's own arguments only in `fork`, so such a process is pinned later.
    const mustFork =
      program === ownProgram &&
      program.kind === 'deno' &&
      [...nodeArgs, ...(suite?.loading?.nodeArgs ?? [])].length > 0;
    this.cpu = mustFork ? undefined : options.cpus?.[options.job ?? 0];
    const [file, ...args] = this.cpu === undefined ? command : pinned(command, this.cpu);
    const child = mustFork ? fork(workerEntry(), { ...spawning, execArgv }) : spawn(file!, args, spawning);
    this.child = child;
    this.kill = child.pid === undefined ? () => undefined : trackProcess(child.pid);
    child.stderr?.on(
      'data',
      (chunk: Buffer) => (this.stderr = (this.stderr + chunk.toString()).slice(-8192)),
    );
    child.on('message', (reply: Reply | null) => {
      if (reply?.pbdsBench !== true) return;
      if ('error' in reply) this.fail({ kind: 'broken', cause: reply.error, code: reply.code });
      else if ('isAlive' in reply) this.pending?.timer.refresh();
      else this.pending?.resolve(reply.result);
    });
    // This also kills anything that the series started, which would otherwise hold the pipes open.
    child.once('exit', this.kill);
    this.closed = new Promise((resolve) => {
      child.once('close', (code, signal) => {
        this.fail(this.faultOfExit(code, signal));
        resolve();
      });
      child.on('error', (error) => {
        this.fail({ kind: 'broken', cause: `its process could not start: ${error.message}` });
        resolve();
      });
    });
  }

  async call<M extends Method>(method: M, request: RequestOf<M>): Promise<ResultOf<M>> {
    if (this.failure !== undefined) throw new Failure(this.failure);
    if (this.isPaused) this.signal('SIGCONT');
    const { timeoutSeconds } = this.options;
    const timer = setTimeout(
      () => this.fail({ kind: 'hung', cause: `it gave no answer for ${timeoutSeconds} s` }),
      timeoutSeconds * 1000,
    );
    try {
      return await new Promise<ResultOf<M>>((resolve, reject) => {
        this.pending = { resolve, reject, timer };
        // A send fails only when the process has ended, and 'close' then gives the cause.
        this.child.send({ method, request }, () => undefined);
      });
    } finally {
      clearTimeout(timer);
      this.pending = undefined;
    }
  }

  moveTo(job: number): void {
    const cpu = this.options.cpus?.[job];
    if (cpu === undefined || cpu === this.cpu || this.failure !== undefined) return;
    if (!pinProcess(this.child.pid!, (this.cpu = cpu)))
      this.fail({ kind: 'broken', cause: `it could not be pinned to CPU ${cpu}` });
  }

  pause(): void {
    if (ownProcessGroup && this.failure === undefined) this.signal('SIGSTOP');
  }

  stop(): Promise<void> {
    this.fail({ kind: 'broken', cause: 'it was stopped' });
    return this.closed;
  }

  private signal(name: 'SIGSTOP' | 'SIGCONT'): void {
    this.isPaused = name === 'SIGSTOP';
    try {
      process.kill(-this.child.pid!, name);
    } catch {
      // The process has just ended, and 'close' will give the cause.
    }
  }

  private fail(fault: Fault): void {
    const cause = fault.cause
      .replace(/\s*\n\s*/g, ' ')
      .replace(/\p{Cc}/gu, '')
      .slice(0, 500);
    this.failure ??= { ...fault, cause };
    this.pending?.reject(new Failure(this.failure));
    this.kill();
  }

  private faultOfExit(code: number | null, signal: string | null): Fault {
    // V8 aborts with the same signal for every fatal error, so only its message shows that it ran out of memory.
    if (/out of memory|Fatal JavaScript invalid size/i.test(this.stderr))
      return { kind: 'out-of-memory', cause: `it ran out of memory at ${this.options.memoryLimitMb} MB` };
    const lines = this.stderr.trim().split('\n');
    const said = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines.at(-1)!;
    const ending = signal === null ? `exited with code ${code ?? 0}` : `was killed by ${signal}`;
    return { kind: 'broken', cause: `its process ${ending}${said === '' ? '' : `, saying: ${said}`}` };
  }
}
