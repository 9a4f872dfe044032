import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

function maskOf(cpu: number): string {
  return (1n << BigInt(cpu)).toString(16);
}

/** Short options and a mask are all that BusyBox's taskset and util-linux's have in common. */
function taskset(options: string[], cpu: number, target: string): boolean {
  return spawnSync('taskset', [...options, maskOf(cpu), target], { stdio: 'ignore' }).status === 0;
}

export function canPinTo(cpu: number): boolean {
  return taskset([], cpu, 'true');
}

/** A command that runs `command` on one CPU from its start. */
export function pinned(command: readonly string[], cpu: number): string[] {
  return ['taskset', maskOf(cpu), ...command];
}

/** Pins every thread of a process. Returns whether that worked. */
export function pinProcess(pid: number, cpu: number): boolean {
  if (taskset(['-a', '-p'], cpu, String(pid))) return true;
  // An older BusyBox has no -a. A thread may end meanwhile, so only the main one must succeed.
  const threads = existsSync(`/proc/${pid}`) ? readdirSync(`/proc/${pid}/task`) : [];
  return threads.filter((thread) => taskset(['-p'], cpu, thread)).includes(String(pid));
}
