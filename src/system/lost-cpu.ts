function advancesInShortSpin(): boolean {
  const usedMicroseconds = (): number => {
    const { userCPUTime, systemCPUTime } = process.resourceUsage();
    return userCPUTime + systemCPUTime;
  };
  const before = usedMicroseconds();
  for (const end = performance.now() + 0.03; performance.now() < end;);
  return usedMicroseconds() > before;
}

function countsSleep(): boolean {
  const before = process.resourceUsage().voluntaryContextSwitches;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
  return process.resourceUsage().voluntaryContextSwitches > before;
}

/**
 * Whether time that other programs took can be told from time in which the work chose to wait. That needs a precise CPU
 * clock, and a count of every wait. Only Linux documents such a count: Windows has none, and macOS leaves out many
 * waits. Some sandboxes report themselves as Linux, and have neither.
 */
export const canTellLostCpu: boolean =
  process.platform === 'linux' &&
  'resourceUsage' in process &&
  Array.from({ length: 5 }, advancesInShortSpin).filter(Boolean).length >= 4 &&
  (countsSleep() || countsSleep());
