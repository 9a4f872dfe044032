// Node's hooks for ES modules, which only look things up in a suite's table. Before Node 22.15 they run in a thread.
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ModuleTable } from '../protocol.js';

interface Context {
  parentURL?: string | undefined;
  conditions?: Iterable<string> | undefined;
}

type Next = (specifier: string, context: Context) => unknown;

let table: ModuleTable;

function pathOf(url = ''): string {
  return url.startsWith('file:') ? fileURLToPath(url) : '';
}

/** Hooks in the main thread are also asked about `require`, which has a table of its own. */
function isImport({ conditions = [] }: Context): boolean {
  return !Array.from(conditions).includes('require');
}

export function initialize(given: ModuleTable): void {
  table = given;
}

export function resolve(specifier: string, context: Context, next: Next): unknown {
  const [own, shared] = [table.imports[pathOf(context.parentURL)], table.imports['*']].map((targets) =>
    targets && Object.hasOwn(targets, specifier) ? targets[specifier] : undefined,
  );
  const target = isImport(context) ? (own ?? shared) : undefined;
  if (target === undefined) return next(specifier, context);
  const url = pathToFileURL(target).href;
  return table.modules[target] === undefined
    ? next(url, context)
    : { url, format: 'module', shortCircuit: true };
}

export function load(url: string, context: Context, next: Next): unknown {
  const text = isImport(context) ? table.modules[pathOf(url)] : undefined;
  if (text === undefined) return next(url, context);
  return { format: 'module', source: readFileSync(text, 'utf8'), shortCircuit: true };
}
