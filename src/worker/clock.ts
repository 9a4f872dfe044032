import { openSync, readSync } from 'node:fs';
import type { Clocked } from '../protocol.js';
import { canTellLostCpu } from '../system/lost-cpu.js';
import { now } from './real-time.js';

const text = Buffer.alloc(96);
let schedstat: number | undefined;
try {
  schedstat = openSync('/proc/thread-self/schedstat', 'r');
} catch {
  // Only Linux has this file.
}

/** Returns the total time for which this thread has waited in the run queue. */
function queuedMs(): number {
  if (schedstat === undefined) return 0;
  return Number(text.toString('latin1', 0, readSync(schedstat, text, 0, text.length, 0)).split(' ')[1]) / 1e6;
}

/** Separates a process's own time, which includes that of the engine's threads, from the time of other programs. */
export class Clock {
  /** If threads or child processes do some of the work, waiting in the run queue behind them is part of its cost. */
  static hasHelpers = false;
  private unqueuedMs = 0;
  private usedMs = 0;
  private waits = 0;

  start(): void {
    this.unqueuedMs -= now();
    this.add(-1);
  }

  stop(): void {
    this.add(1);
    this.unqueuedMs += now();
  }

  /**
   * Corrects `wallMs`, which was timed since the last call of this method. Only time in the run queue behind other
   * programs is subtracted. Sleeping, and waiting for a file or a child, still count. Work that never waited is also
   * capped at its CPU time, which leaves out the time that a virtual machine's host stole.
   */
  settle(wallMs: number): Omit<Clocked, 'calls'> {
    const usedMs = canTellLostCpu && this.waits === 0 ? this.usedMs : Infinity;
    const ms = Math.min(wallMs, usedMs, Clock.hasHelpers ? Infinity : Math.max(this.unqueuedMs, this.usedMs));
    const threadsMs = Math.max(this.usedMs - this.unqueuedMs, 0);
    this.unqueuedMs = this.usedMs = this.waits = 0;
    return { wallMs, ms, threadsMs };
  }

  private add(sign: 1 | -1): void {
    if (!canTellLostCpu) return;
    const { userCPUTime, systemCPUTime, voluntaryContextSwitches } = process.resourceUsage();
    this.usedMs += (sign * (userCPUTime + systemCPUTime)) / 1000;
    this.waits += sign * voluntaryContextSwitches;
    this.unqueuedMs -= sign * queuedMs();
  }
}
