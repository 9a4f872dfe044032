// Why a series, or a file, gave no figure.
import { messageOf } from './system/user-error.js';

export const faultKinds = ['broken', 'hung', 'out-of-memory', 'stopped'] as const;

export interface Fault {
  /** 'stopped' means that it passed a limit that the user set, so its smaller sizes still count. */
  readonly kind: (typeof faultKinds)[number];
  /** A clause for the reader, such as "it threw TypeError". Nothing is decided by this text. */
  readonly cause: string;
  /** The size at which it happened. It is undefined where the fault belongs to no single size. */
  readonly size?: number | undefined;
  /** The `code` of the error that was thrown, such as EADDRINUSE. */
  readonly code?: string | undefined;
}

/** Carries a fault from a worker to the code that called it. */
export class Failure extends Error {
  constructor(readonly fault: Fault) {
    super(faultText(fault));
  }
}

export function faultOf(error: unknown): Fault {
  return error instanceof Failure ? error.fault : { kind: 'broken', cause: messageOf(error) };
}

/** Whether the work used up its time or its memory, which is what a very large slowdown looks like. */
export function isExhaustion({ kind }: Fault): boolean {
  return kind === 'hung' || kind === 'out-of-memory';
}

/** Whether another process may have caused the fault, by using the same port, file or database. */
export function mayBeClash(fault: Fault | undefined): boolean {
  return /^(EADDRINUSE|EEXIST|EBUSY|ENOENT|ENOTEMPTY|ERR_SQLITE_ERROR)$|_(BUSY|LOCKED)/.test(
    fault?.code ?? '',
  );
}

const remedies: Partial<Record<Fault['kind'], string>> = {
  hung: 'If it is only slow, raise timeoutSeconds in the config',
  'out-of-memory': 'If it needs more, raise memoryLimitMb in the config',
};

/** The cause, with the size at which it happened. */
export function placedCause({ kind, cause, size }: Fault): string {
  if (size === undefined) return cause;
  return kind === 'stopped' ? `it stopped at size ${size}: ${cause}` : `at size ${size}, ${cause}`;
}

/** The cause with its size, followed by the remedy. There is no full stop at the end. */
export function faultText(fault: Fault): string {
  return [placedCause(fault), remedies[fault.kind]].filter(Boolean).join('. ');
}
