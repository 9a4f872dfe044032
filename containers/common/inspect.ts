/** The hook that Node's `console.log` looks for. */
export const inspectHook: unique symbol = Symbol.for('nodejs.util.inspect.custom');

export interface InspectOptions {
  depth?: number | null;
}
export type Inspect = (value: unknown, options: InspectOptions) => string;

const printing = new WeakSet<object>();

/** Prints `container` as its native `lookalike` would print, under its own name. */
export function printAs(
  container: { readonly size: number },
  lookalike: () => object,
  [depth, options, inspect]: [number | null, InspectOptions, Inspect],
): string {
  const name = container.constructor.name;
  if (printing.has(container)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;
  printing.add(container);
  try {
    const body = inspect(lookalike(), { ...options, depth }).replace(/^\w+\(\d+\) /, '');
    return `${name}(${container.size}) ${body}`;
  } finally {
    printing.delete(container);
  }
}
