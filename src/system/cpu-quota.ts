import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ancestorsOf } from './paths.js';

/** Returns an empty string if the system has no such file. */
export function kernelText(path: string): string {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch {
    return '';
  }
}

/**
 * Returns how many CPUs' worth of time this process may use. That is the lowest quota of its control group (version 1
 * or 2) and of those above it.
 */
export function cpuQuota(read = kernelText): number {
  const shares = read('/proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)/.exec(line) ?? [];
      if (controllers === undefined || (controllers !== '' && !controllers.split(',').includes('cpu')))
        return [];
      return ancestorsOf(group!).map((folder) => {
        const at = (name: string): string => read(join('/sys/fs/cgroup', controllers, folder, name));
        const [allowed, period] =
          controllers === '' ? at('cpu.max').split(' ') : [at('cpu.cfs_quota_us'), at('cpu.cfs_period_us')];
        return Number(allowed) / Number(period);
      });
    });
  return Math.max(Math.floor(Math.min(...shares.filter((share) => share > 0))), 1);
}
