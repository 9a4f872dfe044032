// Why a series, or a file, gave no figure. Results keep a fault as text, so the text is made and read here.

export interface Fault {
  /** 'exhausted': it hung, or ran out of memory. 'stopped': it passed a limit that the user set. */
  kind: 'broken' | 'exhausted' | 'stopped';
  cause: string;
  /** The size that it came at. Undefined where it is of no one size. */
  size?: number | undefined;
}

export function hung(seconds: number): string {
  return `it gave no answer for ${seconds} s. If it is only slow, raise timeoutSeconds in the config`;
}

export function outOfMemory(limitMb: number): string {
  return `it ran out of memory at ${limitMb} MB. If it needs more, raise memoryLimitMb in the config`;
}

/** What `hung` or `outOfMemory` said, without the advice. */
export function exhaustionIn(error: string): string | undefined {
  return /^(?:at size \d+, )?it (?:gave no answer for|ran out of memory at) [\d.]+ (?:s|MB)(?=\. If it )/.exec(
    error,
  )?.[0];
}

export function faultOf({
  error,
  stopped,
}: {
  error?: string | undefined;
  stopped?: { size: number; reason: string } | undefined;
}): Fault | undefined {
  if (error === undefined)
    return (
      stopped && {
        kind: 'stopped',
        cause: `it stopped at size ${stopped.size}: ${stopped.reason}`,
        size: stopped.size,
      }
    );
  const size = Number(/^at size (\d+), /.exec(error)?.[1]) || undefined;
  return { kind: exhaustionIn(error) === undefined ? 'broken' : 'exhausted', cause: error, size };
}
