// The modifiers and tables that vitest's `describe`, `test` and `bench` have in common.
import { format } from 'node:util';
import { refusingOthers } from './collector.js';

export type Body = (...args: unknown[]) => unknown;
export type Mode = 'run' | 'skip' | 'only';

export function nameOf(name: unknown): string {
  return typeof name === 'function' ? name.name || '<anonymous>' : String(name);
}

/** A table written as a template has its keys in the first line. */
function rowsOf(given: unknown[], cells: unknown[]): unknown[] {
  if (!('raw' in given)) return given;
  const keys = String(given[0])
    .split('|')
    .map((key) => key.trim());
  return Array.from({ length: cells.length / keys.length }, (_, row) =>
    Object.fromEntries(keys.map((key, column) => [key, cells[row * keys.length + column]])),
  );
}

/** The title of one row of `each` or `for`. */
function titleOf(template: unknown, row: unknown, index: number): string {
  const values = [row].flat();
  const numbered = nameOf(template)
    .replaceAll('%#', String(index))
    .replaceAll('%$', String(index + 1));
  const filled = format(numbered, ...values.slice(0, numbered.match(/%[sdifjoO]/g)?.length ?? 0));
  return filled.replace(/\$([\w.]+)/g, (whole, path: string) => {
    const value = path
      .split('.')
      .reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], row);
    return value === undefined ? whole : format('%s', value);
  });
}

/** A function with vitest's modifiers: skip, only, each and the rest, in any order. */
export function chainable(
  add: (mode: Mode, name: unknown, rest: unknown[]) => void,
  mode: Mode = 'run',
): Body {
  const inMode = (next: Mode): Body => chainable(add, mode === 'skip' ? mode : next);
  const table =
    (spreads: boolean) =>
    (given: unknown[], ...cells: unknown[]) =>
    (name: unknown, ...rest: unknown[]) =>
      rowsOf(given, cells).forEach((row, index, rows) => {
        const bind =
          (body: Body): Body =>
          (context) =>
            // A row is spread only if all are arrays.
            spreads ? body(...(rows.every(Array.isArray) ? (row as unknown[]) : [row])) : body(row, context);
        add(
          mode,
          titleOf(name, row, index),
          rest.map((arg) => (typeof arg === 'function' ? bind(arg as Body) : arg)),
        );
      });
  const declare = Object.assign((name: unknown, ...rest: unknown[]) => add(mode, name, rest), {
    skipIf: (condition: unknown) => inMode(condition ? 'skip' : mode),
    runIf: (condition: unknown) => inMode(condition ? mode : 'skip'),
    each: table(true),
    for: table(false),
  });
  const modes = {
    skip: 'skip',
    todo: 'skip',
    only: 'only',
    concurrent: mode,
    sequential: mode,
    shuffle: mode,
  } as const;
  for (const [key, next] of Object.entries(modes))
    Object.defineProperty(declare, key, { get: () => inMode(next) });
  return refusingOthers("vitest's .", declare);
}
