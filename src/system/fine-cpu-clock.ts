function advancesInShortSpin(): boolean {
  const usedMicroseconds = (): number => {
    const { userCPUTime, systemCPUTime } = process.resourceUsage();
    return userCPUTime + systemCPUTime;
  };
  const before = usedMicroseconds();
  for (const end = performance.now() + 0.03; performance.now() < end;);
  return usedMicroseconds() > before;
}

/** False where CPU time moves in ticks of many ms, as on Windows and in some sandboxes, or is not reported. */
export const hasFineCpuClock: boolean =
  'resourceUsage' in process && Array.from({ length: 5 }, advancesInShortSpin).filter(Boolean).length >= 4;
