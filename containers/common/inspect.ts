/** The hook that Node's `console.log` looks for. */
export const inspectHook: unique symbol = Symbol.for('nodejs.util.inspect.custom');

export interface InspectOptions {
  depth?: number | null;
  maxArrayLength?: number | null;
}
export type Inspect = (value: unknown, options: InspectOptions) => string;

const printing = new WeakSet<object>();

/** Prints `container` as a native `lookalike` of its first entries would print, under its own name. */
export function printAs(
  container: { readonly size: number },
  lookalike: (count: number) => object,
  [depth, options, inspect]: [number | null, InspectOptions, Inspect],
): string {
  const name = container.constructor.name;
  if (printing.has(container)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;
  printing.add(container);
  try {
    // One entry more than is shown makes Node say that there are more, and then the count is put right.
    const shown = Math.max(options.maxArrayLength ?? Infinity, 0);
    let body = inspect(lookalike(shown + 1), { ...options, depth }).replace(/^\w+\(\d+\) /, '');
    if (container.size > shown + 1)
      body = body.replace(/1 more item(?=\s*[\]}]$)/, `${container.size - shown} more items`);
    return `${name}(${container.size}) ${body}`;
  } finally {
    printing.delete(container);
  }
}
