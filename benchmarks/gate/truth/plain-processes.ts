// Plain, settled processes: the truth that `run` is held to.
import { execFileSync, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Where both `run` and the truth are timed, since the CPUs of a shared machine change their speeds apart. */
export const timingCpu = availableParallelism() - 1;

export class PlainProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string, undefined>;

  /** `runtime` is the command that runs a script. */
  constructor([runtime, ...args]: readonly string[], module: string, settleSeconds: number) {
    const loop = fileURLToPath(new URL('plain-loop.js', import.meta.url));
    this.child = spawn(runtime!, [...args, loop, module, String(settleSeconds)]);
    this.child.stderr.pipe(process.stderr);
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  /** Only its main thread is pinned, and only then. The engine's own threads go where they like. */
  async settled(): Promise<this> {
    await this.nextLine();
    execFileSync('taskset', ['-p', '-c', String(timingCpu), String(this.child.pid)]);
    return this;
  }

  /** The ms of one call, over a turn. Between turns it is suspended, or its collector's threads would work unseen. */
  async turn(): Promise<number> {
    this.child.kill('SIGCONT');
    this.child.stdin.write('\n');
    const ms = Number(await this.nextLine());
    this.child.kill('SIGSTOP');
    return ms;
  }

  stop(): void {
    this.child.kill('SIGKILL');
  }

  private async nextLine(): Promise<string> {
    const { value } = await this.lines.next();
    if (value === undefined) throw new Error('A plain process ended early.');
    return value;
  }
}
