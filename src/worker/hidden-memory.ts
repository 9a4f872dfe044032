import { types } from 'node:util';

/** This many objects are enough to find a buffer inside a wrapper, without walking a whole container. */
const mostObjects = 2000;

/** The length of memory that V8 maps for itself, which some versions of Node leave out of every count. */
function mappedBytes(value: object): number {
  const isWasm = Object.prototype.toString.call(value) === '[object WebAssembly.Memory]';
  if (isWasm) return (value as { buffer: ArrayBuffer }).buffer.byteLength;
  if (!types.isAnyArrayBuffer(value)) return 0;
  const { resizable, growable } = value as { resizable?: boolean; growable?: boolean };
  return resizable === true || growable === true ? value.byteLength : 0;
}

function* partsOf(value: object): Iterable<unknown> {
  if (ArrayBuffer.isView(value)) yield value.buffer;
  else if (Array.isArray(value) || types.isMap(value) || types.isSet(value)) yield* value.values();
  else if (Object.prototype.toString.call(value) === '[object WebAssembly.Instance]')
    yield (value as { exports: unknown }).exports;
  // Getters are the user's code, and are not called.
  else for (const key of Object.keys(value)) yield Object.getOwnPropertyDescriptor(value, key)?.value;
}

/** The objects nearest to `root`, breadth first. */
function reachedFrom(root: unknown): Set<object> {
  const reached = new Set<object>([[root]]);
  let steps = 0;
  for (const value of reached) {
    for (const part of partsOf(value)) {
      if (++steps > mostObjects) return reached;
      if (typeof part === 'object' && part !== null && !types.isProxy(part)) reached.add(part);
    }
  }
  return reached;
}

/** Whether some object is a part of both. It looks only at the objects nearest to each. */
export function shareParts(first: unknown, second: unknown): boolean {
  const parts = reachedFrom(first);
  return [...reachedFrom(second)].some((part) => parts.has(part));
}

/** The bytes in resizable buffers and WebAssembly memories that `built` has of its own, and does not share with `copy`. */
export function ownMappedBytes(built: unknown, copy: unknown): number {
  const shared = reachedFrom(copy);
  return [...reachedFrom(built)].reduce(
    (bytes, value) => bytes + (shared.has(value) ? 0 : mappedBytes(value)),
    0,
  );
}
