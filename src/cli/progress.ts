import { SingleBar } from 'cli-progress';
import type { Progress } from '../measure/session.js';
import { oneLine } from '../report/escape.js';

export interface Console extends Progress {
  /** Writes data to stdout, clear of the bar. */
  print(text: string): void;
  close(): void;
}

function timeLeft(done: number, elapsedMs: number): string {
  if (done < 0.01 || done >= 1) return '';
  const seconds = Math.ceil((elapsedMs * (1 - done)) / done / 1000);
  return `, about ${seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

/** On a terminal, a bar on stderr. Elsewhere, a line for each test. */
function openConsole(): Console {
  const { stderr, stdout } = process;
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
  let lastLabel = '';
  return {
    update(done, label) {
      const left = timeLeft(done, performance.now() - (start ??= performance.now()));
      const status = ` ${label}${left}`.slice(0, Math.max((stderr.columns || 80) - 31, 0));
      if (bar?.isActive) bar.update(done * 1000, { status });
      else if (bar) bar.start(1000, done * 1000, { status });
      else if (label !== lastLabel)
        stderr.write(`[${String(Math.round(done * 100)).padStart(3)}%] ${label}${left}\n`);
      lastLabel = label;
    },
    note(message) {
      bar?.stop();
      stderr.write(`${oneLine(message)}\n`);
    },
    print(text) {
      bar?.stop();
      stdout.write(`${text}\n`);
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
