const { bun, deno } = process.versions;

/** Name and version, where it is not Node. Bun and Deno also report a version of Node, which they only imitate. */
export const otherRuntime: string | undefined = bun ? `Bun ${bun}` : deno && `Deno ${deno}`;

export const isNode: boolean = otherRuntime === undefined;

/** An executable that measures a series: a JavaScript runtime, or a native program that speaks the worker's protocol. */
export interface Program {
  kind: 'node' | 'bun' | 'deno' | 'native';
  path: string;
}

export const ownProgram: Program = { kind: bun ? 'bun' : deno ? 'deno' : 'node', path: process.execPath };

/** V8 frees buffers on another thread, where no count of bytes sees them go. This has each collection free its own. */
export const promptFreeingFlag = '--no-concurrent-array-buffer-sweeping';
