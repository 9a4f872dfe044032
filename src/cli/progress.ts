import { SingleBar } from 'cli-progress';
import type { Progress } from '../results/listeners.js';
import { oneLine } from '../report/escape.js';
import { writeError, writeOut } from './output.js';

export interface Console extends Progress {
  /** Writes data to stdout without overlapping the progress bar. */
  print(text: string): void;
  close(): void;
}

/**
 * When stderr is not a terminal, a line is printed when the label changes, after this share of the work, or after this
 * time.
 */
const [loggedShare, loggedMs] = [0.1, 30_000];

function timeLeft(done: number, elapsedMs: number): string {
  if (done <= 0 || done >= 1) return '';
  const seconds = Math.ceil((elapsedMs * (1 - done)) / done / 1000);
  const text =
    seconds < 60
      ? `${seconds} s`
      : `${Math.floor(seconds / 60)} min ${10 * Math.floor((seconds % 60) / 10)} s`;
  return `, about ${seconds < 600 ? text.replace(/ 0 s$/, '') : `${Math.round(seconds / 60)} min`} left`;
}

export function warn(message: string): void {
  writeError(`${oneLine(message)}\n`);
}

/** Shows progress on stderr: as a bar on a terminal, and otherwise as an occasional line. */
function openConsole(): Console {
  const { stderr } = process;
  // With line wrapping left on, an interrupted run leaves the terminal as it was.
  const options = {
    format: '{bar} {percentage}%{status}',
    barsize: 24,
    clearOnComplete: true,
    linewrap: true,
    fps: 1000,
  };
  const bar = stderr.isTTY
    ? new SingleBar({ ...options, barCompleteChar: '█', barIncompleteChar: '░' })
    : undefined;
  let start: number | undefined;
  let shown = 0;
  let logged = { label: '', shown, ms: 0 };
  return {
    update(done, label) {
      const ms = performance.now() - (start ??= performance.now());
      const left = timeLeft(done, ms);
      // More rounds may turn out to be needed. The time left then grows, but the bar never moves backwards.
      shown = Math.max(shown, done);
      const status = ` ${label}${left}`.slice(0, Math.max((stderr.columns || 80) - 31, 0));
      if (bar?.isActive) bar.update(shown * 1000, { status });
      else if (bar) bar.start(1000, shown * 1000, { status });
      else if (label !== logged.label || shown >= logged.shown + loggedShare || ms >= logged.ms + loggedMs) {
        writeError(`[${String(Math.floor(shown * 100)).padStart(3)}%] ${label}${left}\n`);
        logged = { label, shown, ms };
      }
    },
    restart() {
      [start, shown, logged] = [undefined, 0, { label: '', shown: 0, ms: 0 }];
    },
    note(message) {
      bar?.stop();
      warn(message);
    },
    print(text) {
      bar?.stop();
      writeOut(`${text}\n`);
    },
    close: () => bar?.stop(),
  };
}

export async function withConsole<T>(action: (console: Console) => Promise<T>): Promise<T> {
  const console = openConsole();
  try {
    return await action(console);
  } finally {
    console.close();
  }
}
