// Chooses the CPUs on which measurements run.
import { availableParallelism, cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Options } from '../config/options.js';
import { cpuQuota, kernelText } from '../system/cpu-quota.js';
import { UserError } from '../system/user-error.js';
import { canPinTo } from './affinity.js';

export interface Cpu {
  number: number;
  /** The share of time for which the CPU was idle, from 0 to 1. */
  idleShare: number;
  /** The hardware threads of one core have the same value here. */
  core: string;
  /** The unit does not matter. This tells a chip's performance cores from its efficiency cores. */
  speed: number;
}

const [sampleMs, mostSamples] = [60, 3];
const leastIdleShare = 0.6;
/** A core below this share of the fastest one's speed is of another kind, and would give other ratios. */
const leastSpeedShare = 0.85;
/** With more jobs than this, the parent process needs a CPU of its own to hand out the turns. */
const mostJobsBesideParent = 4;

/** Expands a kernel list such as 0-2,5. */
export function parseCpuList(list: string): number[] {
  return list.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

/**
 * Takes a few samples of the CPUs' load and returns the quietest, since this process is itself busy just after it
 * starts.
 */
async function survey(numbers: readonly number[]): Promise<Cpu[]> {
  let best: number[] = numbers.map(() => -1);
  const idleCount = (shares: number[]): number => shares.filter((share) => share >= leastIdleShare).length;
  for (let sample = 0; sample < mostSamples && idleCount(best) < numbers.length; sample++) {
    const [before, start] = [cpus(), performance.now()];
    await setTimeout(sampleMs);
    const [after, elapsedMs] = [cpus(), performance.now() - start];
    const shares = numbers.map(
      (cpu) => ((after[cpu]?.times.idle ?? 0) - (before[cpu]?.times.idle ?? 0)) / elapsedMs,
    );
    if (idleCount(shares) >= idleCount(best)) best = shares;
  }
  return numbers.map((number, index) => {
    const fact = (name: string): string => kernelText(`/sys/devices/system/cpu/cpu${number}/${name}`);
    return {
      number,
      idleShare: best[index]!,
      core: fact('topology/thread_siblings_list') || String(number),
      speed: Number(fact('cpufreq/cpuinfo_max_freq') || fact('cpu_capacity')),
    };
  });
}

/**
 * Returns the best `jobs` CPUs. By default, that is one thread of each fast core that is wholly idle, and at least one
 * CPU. Among equals the last comes first, since the first CPU handles most interrupts.
 */
export function bestCpus(all: readonly Cpu[], jobs: number | undefined): number[] {
  const topSpeed = Math.max(...all.map(({ speed }) => speed));
  const byIdleness = all
    .toReversed()
    .sort((a, b) => Math.round(3 * b.idleShare) - Math.round(3 * a.idleShare));
  const fit = byIdleness.filter((cpu) => {
    const threads = byIdleness.filter(({ core }) => core === cpu.core);
    const isIdle = threads.every(({ idleShare }) => idleShare >= leastIdleShare);
    return isIdle && cpu === threads[0] && cpu.speed >= leastSpeedShare * topSpeed;
  });
  const usual = Math.max(
    fit.length - Number(fit.length === all.length && fit.length > mostJobsBesideParent),
    1,
  );
  return [...new Set([...fit, ...byIdleness])].slice(0, jobs ?? usual).map(({ number }) => number);
}

/**
 * Returns the CPU of each job, which is undefined if pinning is off or impossible. There may be fewer jobs than were
 * asked for.
 */
export async function chooseCpus({
  pin,
  jobs,
}: Pick<Options, 'pin' | 'jobs'>): Promise<(number | undefined)[]> {
  const list = /^Cpus_allowed_list:\s*(\S+)/m.exec(kernelText('/proc/self/status'))?.[1];
  const allowed = list === undefined ? cpus().map((_, number) => number) : parseCpuList(list);
  if (typeof pin === 'number' && list !== undefined && !allowed.includes(pin)) {
    throw new UserError(
      `The config pins to CPU ${pin}, but this process may use only ${allowed.join(', ')}.`,
    );
  }
  const best = typeof pin === 'number' ? [pin] : bestCpus(await survey(allowed), jobs);
  const chosen = best.slice(0, jobs ?? cpuQuota());
  if (pin !== false && list !== undefined && canPinTo(chosen[0]!)) return chosen;
  // Without pinning, the system spreads processes over a core's threads and over both kinds of core, so only half of
  // the CPUs are used.
  const count = jobs === undefined ? chosen.length >> 1 : Math.min(jobs, availableParallelism());
  return new Array<undefined>(Math.max(count, 1)).fill(undefined);
}
