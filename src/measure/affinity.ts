import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { UserError } from '../system/user-error.js';

/** Expands a kernel list such as 0-2,5. */
export function parseCpuList(list: string): number[] {
  return list.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

function allowedCpus(): number[] {
  try {
    return parseCpuList(/^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync('/proc/self/status', 'utf8'))![1]!);
  } catch {
    return [];
  }
}

/** Near-ties go to the last, since the first CPU takes most interrupts. */
async function idlest(candidates: number[]): Promise<number> {
  const before = cpus();
  await setTimeout(80);
  const after = cpus();
  const idleMs = (cpu: number): number => (after[cpu]?.times.idle ?? 0) - (before[cpu]?.times.idle ?? 0);
  const most = Math.max(...candidates.map(idleMs));
  return candidates.findLast((cpu) => idleMs(cpu) >= most - 30)!;
}

/** Pins every thread of a process. Returns whether that worked. */
export function pinProcess(pid: number, cpu: number): boolean {
  return (
    spawnSync('taskset', ['--all-tasks', '--cpu-list', '--pid', String(cpu), String(pid)], {
      stdio: 'ignore',
    }).status === 0
  );
}

/** The CPU to measure on, or undefined where pinning is off or impossible. */
export async function chooseCpu(pin: boolean | number): Promise<number | undefined> {
  const allowed = pin === false ? [] : allowedCpus();
  if (allowed.length === 0) return undefined;
  if (typeof pin === 'number' && !allowed.includes(pin)) {
    throw new UserError(
      `The config pins to CPU ${pin}, but this process may use only ${allowed.join(', ')}.`,
    );
  }
  const cpu = typeof pin === 'number' ? pin : await idlest(allowed);
  const works = spawnSync('taskset', ['--cpu-list', String(cpu), 'true'], { stdio: 'ignore' }).status === 0;
  return works ? cpu : undefined;
}
