// A shared machine's speed can halve within a second, so the truth is taken in the same moments as `run`'s figure.
// The CLI is paused every so often. Its processes then fall idle after their turn, and the plain ones get theirs.
import { spawn, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { timingCpu, type PlainProcess } from './plain-processes.js';

const runningMs = 30;
/** A process that works for longer without the CLI is warming up, and the truth of that moment is not wanted. */
const longestTurnMs = 120;

function procText(pid: string | number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

function workersOf({ pid }: ChildProcess): string[] {
  const children = procText(pid!, `task/${pid!}/children`).match(/\d+/g) ?? [];
  return children.filter((child) => procText(child, 'cmdline').includes('bundle.cjs'));
}

async function fallIdle(workers: readonly string[]): Promise<boolean> {
  for (const end = performance.now() + longestTurnMs; performance.now() < end;) {
    if (workers.every((worker) => /poll|stop/.test(procText(worker, 'wchan')))) return true;
    await setTimeout(1);
  }
  return false;
}

const average = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

/** The geometric mean of the rounds' means, as `run` says that its figure is. */
function overRounds(rounds: number[][]): number {
  return Math.exp(average(rounds.map((turns) => Math.log(average(turns)))));
}

/**
 * Runs the CLI's `command`, whose rounds have `processCount` processes each. Returns the ms of a call in each group
 * of plain processes. `busy` has one for each CPU. That of their own is paused for their turns, which the wall clock times.
 */
export async function truthBesideRun(
  [file, ...args]: readonly string[],
  { cwd, processCount, busy }: { cwd: string; processCount: number; busy: readonly ChildProcess[] },
  groups: readonly PlainProcess[][],
): Promise<{ ms: number; byProcess: number[] }[]> {
  const cli = spawn(file!, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  let said = '';
  cli.stderr.on('data', (chunk: Buffer) => (said += chunk.toString()));
  const rounds = new Map<string, number[][]>();
  const byProcess = groups.map((group) => group.map((): number[] => []));
  for (let turn = 0; cli.exitCode === null && cli.signalCode === null;) {
    await setTimeout(runningMs * (busy.length > 0 ? 2 : 1));
    const workers = workersOf(cli);
    if (workers.length < processCount) continue;
    cli.kill('SIGSTOP');
    if (await fallIdle(workers)) {
      busy[timingCpu]?.kill('SIGSTOP');
      const round = rounds.get(workers[0]!) ?? groups.map(() => []);
      for (const [at, group] of groups.entries()) {
        const ms = await group[turn % group.length]!.turn();
        round[at]!.push(ms);
        byProcess[at]![turn % group.length]!.push(ms);
      }
      rounds.set(workers[0]!, round);
      turn++;
      busy[timingCpu]?.kill('SIGCONT');
    }
    cli.kill('SIGCONT');
  }
  if (cli.exitCode !== 0) throw new Error(`${args.join(' ')} failed: ${said}`);
  return groups.map((_, at) => ({
    ms: overRounds([...rounds.values()].map((round) => round[at]!)),
    byProcess: byProcess[at]!.map(average),
  }));
}
