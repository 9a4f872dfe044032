const { bun, deno } = process.versions;

/**
 * The runtime's name and version, if it is not Node. Bun and Deno also report a version of Node, which they only
 * imitate.
 */
export const otherRuntime: string | undefined = bun ? `Bun ${bun}` : deno && `Deno ${deno}`;

export const isNode: boolean = otherRuntime === undefined;

/** An executable that measures a series: a JavaScript runtime, or a native program that speaks the worker's protocol. */
export interface Program {
  kind: 'node' | 'bun' | 'deno' | 'native';
  path: string;
}

export const ownProgram: Program = { kind: bun ? 'bun' : deno ? 'deno' : 'node', path: process.execPath };

/**
 * V8 normally frees buffers on another thread, at a time that no count of bytes can see. With this flag, each
 * collection frees its own buffers.
 */
export const promptFreeingFlag = '--no-concurrent-array-buffer-sweeping';
