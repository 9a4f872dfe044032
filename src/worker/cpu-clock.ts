import { canTellLostCpu } from '../system/lost-cpu.js';

/** How much of a stretch of time this process had a CPU for, or chose to wait. */
export class CpuClock {
  private usedMs = 0;
  private waits = 0;

  start(): void {
    this.add(-1);
  }

  stop(): void {
    this.add(1);
  }

  /**
   * `wallMs`, the length of the stretches since the last call, less the time that other processes had the CPU.
   * Work that slept or waited for a file, a thread or a child keeps all of its time: the wait is part of its cost.
   */
  settle(wallMs: number): number {
    const ownMs = canTellLostCpu && this.waits === 0 ? Math.min(wallMs, this.usedMs) : wallMs;
    this.usedMs = this.waits = 0;
    return ownMs;
  }

  private add(sign: 1 | -1): void {
    if (!canTellLostCpu) return;
    const { userCPUTime, systemCPUTime, voluntaryContextSwitches } = process.resourceUsage();
    this.usedMs += (sign * (userCPUTime + systemCPUTime)) / 1000;
    this.waits += sign * voluntaryContextSwitches;
  }
}
