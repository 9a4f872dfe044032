import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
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

/** The idlest and its near-ties, last first, since the first CPU takes most interrupts. */
async function idlest(candidates: number[]): Promise<number[]> {
  const before = cpus();
  await setTimeout(80);
  const after = cpus();
  const idleMs = (cpu: number): number => (after[cpu]?.times.idle ?? 0) - (before[cpu]?.times.idle ?? 0);
  const most = Math.max(...candidates.map(idleMs));
  return candidates.filter((cpu) => idleMs(cpu) >= most - 30).reverse();
}

/** Short options and a mask are all that BusyBox's taskset and util-linux's have in common. */
function taskset(options: string[], cpu: number, target: string): boolean {
  const mask = (1n << BigInt(cpu)).toString(16);
  return spawnSync('taskset', [...options, mask, target], { stdio: 'ignore' }).status === 0;
}

/** Pins every thread of a process. Returns whether that worked. */
export function pinProcess(pid: number, cpu: number): boolean {
  if (taskset(['-a', '-p'], cpu, String(pid))) return true;
  // An older BusyBox has no -a. A thread may end meanwhile, so only the main one must succeed.
  const threads = existsSync(`/proc/${pid}`) ? readdirSync(`/proc/${pid}/task`) : [];
  return threads.filter((thread) => taskset(['-p'], cpu, thread)).includes(String(pid));
}

/** The CPUs to measure on, best first. None where pinning is off or impossible. */
export async function chooseCpus(pin: boolean | number): Promise<number[]> {
  const allowed = pin === false ? [] : allowedCpus();
  if (allowed.length === 0) return [];
  if (typeof pin === 'number' && !allowed.includes(pin)) {
    throw new UserError(
      `The config pins to CPU ${pin}, but this process may use only ${allowed.join(', ')}.`,
    );
  }
  const chosen = typeof pin === 'number' ? [pin] : await idlest(allowed);
  return taskset([], chosen[0]!, 'true') ? chosen : [];
}
