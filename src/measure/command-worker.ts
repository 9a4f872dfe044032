// Stands in for a worker process where the series is a shell command, so that it is measured like a cold test.
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { faultOf } from '../faults.js';
import type { Probe } from '../probe-protocol.js';
import { plugAndPlayEnv } from '../project/plug-n-play.js';
import type { Measurable, Method, Profile, ResultOf } from '../protocol.js';
import { peakBytesOf } from '../system/child-usage.js';
import { pathsIn } from '../system/command-paths.js';
import { ancestorsOf } from '../system/paths.js';
import type { Participant } from './participant.js';
import { probing, withProbeEnv } from './probing.js';
import { runCommand, type CommandRequest } from './run-command.js';
import type { Worker } from './worker-process.js';

/** Linux counts CPU time in ticks of 10 ms, and the memory of a shorter command is sampled only a few times. */
const leastMsForUsage = 20;
const profileMs = 1000;
const programName = /\.([cm]?[jt]sx?|py|rb|sh|pl|php|jar|wasm)$/;

/** The scripts and executables that the command's words name. */
function programsIn(command: string, cwd: string): string[] {
  return pathsIn(command, cwd).filter((path) => {
    const stats = statSync(path);
    return stats.isFile() && (programName.test(path) || (stats.mode & 0o111) !== 0);
  });
}

export class CommandWorker implements Worker {
  private readonly request: CommandRequest;
  private files: string[] = [];

  constructor(
    private readonly participant: Participant,
    timeoutSeconds: number,
  ) {
    const cwd = participant.cwd ?? process.cwd();
    // As in a package script, the side's own tools come first. Those of the working tree may be on the PATH already.
    const tools = ancestorsOf(cwd).map((folder) => join(folder, 'node_modules/.bin'));
    const PATH = [...tools.filter((folder) => existsSync(folder)), process.env.PATH].join(delimiter);
    const env = { ...process.env, ...plugAndPlayEnv(join(cwd, 'package.json')), PATH };
    this.request = { command: participant.command!, cwd, env, timeoutSeconds };
  }

  async call<M extends Method>(method: M): Promise<ResultOf<M>> {
    const answers: { [K in Method]?: () => ResultOf<K> | Promise<ResultOf<K>> } = {
      load: () => null,
      prepare: () => this.measure(),
      profile: () => this.profile(),
      close: () => null,
      files: () => this.files,
    };
    const answer = answers[method];
    if (answer === undefined) throw new Error('it is a shell command');
    return answer();
  }

  moveTo(): void {
    // A command is never pinned.
  }

  pause(): void {
    // Nothing runs between two calls.
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }

  private async measure(): Promise<Measurable> {
    const peak = this.participant.listsFiles ? await this.survey() : 0;
    const { ms, cpuMs, output } = await runCommand(this.request);
    const usage = ms >= leastMsForUsage && cpuMs >= 0 && { cpu: 1e6 * cpuMs, peak: peak || undefined };
    return { checksum: '', ops: 1, elapsedMs: ms, time: 1e6 * ms, output, ...usage };
  }

  /**
   * Runs the command once without timing it, which also warms the system's caches. It records the command's files, and
   * returns its peak memory.
   */
  private async survey(): Promise<number> {
    let peak = 0;
    const { findings } = await probing('files', (probe) => {
      const isRunning = (pid: string): boolean => !existsSync(join(probe.folder, pid));
      const watch = (pid: number): void => void (peak = Math.max(peak, peakBytesOf(String(pid), isRunning)));
      // A command may fail only because it does not allow the probe, so failures are left for the timed run to report.
      return runCommand({ ...this.probed(probe), watch }).catch((error: unknown) => {
        if (faultOf(error).kind === 'hung') throw error;
      });
    });
    this.files = [...programsIn(this.request.command, this.request.cwd), ...findings.flat()];
    return peak;
  }

  /** The profiles come from the probe, so this one is empty. */
  private async profile(): Promise<Profile> {
    let timedMs = 0;
    while (timedMs < profileMs) timedMs += (await runCommand(this.probed(this.participant.probe))).ms + 1;
    return { cpuProfile: { nodes: [] }, timedMs };
  }

  private probed(probe: Probe | undefined): CommandRequest {
    return { ...this.request, env: withProbeEnv(this.request.env, probe) };
  }
}
