const { bun, deno } = process.versions;

/** Name and version, where it is not Node. Bun and Deno also report a version of Node, which they only imitate. */
export const otherRuntime: string | undefined = bun ? `Bun ${bun}` : deno && `Deno ${deno}`;

export const isNode: boolean = otherRuntime === undefined;
