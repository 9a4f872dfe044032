// What child processes use. Node has no call for that, so it is read from Linux's /proc, and is unknown elsewhere.
import { readFileSync } from 'node:fs';

const msPerTick = 10;

/** It is empty if the process has ended, or the system has no /proc. */
function procText(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'latin1');
  } catch {
    return '';
  }
}

/** The user and system time of all children that have ended, with their own children. It is NaN where that is unknown. */
export function childrenCpuMs(): number {
  const [user, system] = procText('self/stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .slice(13, 15);
  return msPerTick * (Number(user) + Number(system));
}

/**
 * Returns the peak resident size of the process or of any of its living descendants. Only the processes for which
 * `counts` is true are considered.
 */
export function peakBytesOf(pid: string, counts: (pid: string) => boolean): number {
  const kilobytes = Number(/^VmHWM:\s*(\d+)/m.exec(procText(`${pid}/status`))?.[1] ?? 0);
  const children = procText(`${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  return Math.max(counts(pid) ? 1024 * kilobytes : 0, ...children.map((child) => peakBytesOf(child, counts)));
}
