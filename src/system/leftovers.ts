import { rmSync } from 'node:fs';

/** Something that must not outlive the command: a child that leads its own process group, or a path. */
export type Leftover = { pid: number } | { path: string };

/** Windows has no process groups, and would open a console for a detached child. */
export const ownProcessGroup = process.platform !== 'win32';

export function removeLeftover(leftover: Leftover): void {
  try {
    if ('pid' in leftover) process.kill(ownProcessGroup ? -leftover.pid : leftover.pid, 'SIGKILL');
    else rmSync(leftover.path, { recursive: true, force: true, maxRetries: 5 });
  } catch {
    // It is already gone, or we may not remove it.
  }
}

/** The newest goes first, so a process stops before the folder that it writes to is removed. */
export function removeLeftovers(leftovers: Map<number, Leftover>): void {
  for (const leftover of [...leftovers.values()].reverse()) removeLeftover(leftover);
  leftovers.clear();
}
