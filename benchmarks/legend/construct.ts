import * as containers from '../../containers/index.js';
import type { Design } from './design.js';

/** The default order as a user would write it. Passing it turns off the library's own paths for that order. */
export const ascending = (a: number | string, b: number | string): number => (a < b ? -1 : a > b ? 1 : 0);

function sourceOf(value: unknown): string {
  if (value === ascending) return '(a, b) => (a < b ? -1 : a > b ? 1 : 0)';
  const exported = Object.entries(containers).find(([, candidate]) => candidate === value);
  return exported?.[0] ?? (typeof value === 'string' ? `'${value}'` : String(value));
}

/** A library class with options, as a function and as the text of the same call. */
export function construct(
  className: string,
  given: Record<string, unknown>,
): Pick<Design, 'create' | 'code'> {
  const Container = (containers as Record<string, unknown>)[className] as new (
    entries: undefined,
    options?: object,
  ) => unknown;
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const options = entries.length > 0 ? Object.fromEntries(entries) : undefined;
  const fields = entries.map(([name, value]) => `${name}: ${sourceOf(value)}`).join(', ');
  return {
    create: () => new Container(undefined, options),
    code: `new ${className}(${options ? `[], { ${fields} }` : ''})`,
  };
}

/** The class of a family for a map or a set. */
export function viewClass(family: string, kind: 'map' | 'set'): string {
  return family + (kind === 'map' ? 'Map' : 'Set');
}
