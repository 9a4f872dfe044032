// What a script's text suggests, without running or parsing it.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** The scripts beside `file` that it names, if it starts worker threads. */
export function threadScriptsOf(file: string, text: string): string[] {
  if (!text.includes('worker_threads')) return [];
  const names = [...text.matchAll(/['"`]([^'"`\s]+\.[cm]?[jt]s)['"`]/g)].map(([, name]) =>
    resolve(dirname(file), name!),
  );
  return [...new Set(names)].filter(
    (path) => path !== file && statSync(path, { throwIfNoEntry: false })?.isFile(),
  );
}

export function startsProcesses(text: string): boolean {
  return /['"](node:)?(child_process|worker_threads|execa)['"]/.test(text);
}

export const exposingAdvice =
  'If its tasks are in the threads or processes that it starts, name their script as the suite, and have that loop over its cases when it is given none';

/** Returns the name of an unsupported harness that would otherwise be mistaken for vitest, or for no harness at all. */
export function unmodelledHarnessIn(text: string): string | undefined {
  if (/^\s*Deno\.bench\(/m.test(text)) return 'Deno.bench';
  if (!/\bbench\b/.test(text)) return undefined;
  if (/\b(from|require\()\s*['"]vite-plus\/test['"]/.test(text)) return 'vite-plus/test';
  return /\{[^{}]*\b(bench|test|it)\b[^{}]*\}\s*=\s*import\.meta\.vitest\b/.test(text)
    ? 'import.meta.vitest'
    : undefined;
}

/** Whether it is named as vitest's benchmarks are, and declares tasks. With vitest's `globals`, it imports no harness. */
export function looksLikeVitest(file: string, text: string): boolean {
  const definesBench = /\b(function|const|let|var|import) bench\b/.test(text);
  const hasTasks = /^\s*(bench|test)[.(]/m.test(text) && /\bbench\b/.test(text);
  return (
    /\.bench(mark)?\.\w+$/.test(file) &&
    hasTasks &&
    !definesBench &&
    !text.includes('node:bench') &&
    !/\bexport default\b|\bmodule\.exports\b/.test(text)
  );
}
