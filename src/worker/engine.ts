// What a worker asks of V8. Bun and Deno have no answers, and do without.
import v8 from 'node:v8';

const isNode = process.versions.bun === undefined && process.versions.deno === undefined;

function spacesNamed(name: RegExp): v8.HeapSpaceInfo[] {
  return isNode ? v8.getHeapSpaceStatistics().filter(({ space_name }) => name.test(space_name)) : [];
}

/** The machine code on the heap. It stops growing when the optimiser is done. */
export function machineCodeBytes(): number {
  return spacesNamed(/^code/).reduce((bytes, space) => bytes + space.space_used_size, 0);
}

/** How full the young generation is. */
export function youngBytes(): number {
  return spacesNamed(/^new_space/)[0]?.space_used_size ?? 0;
}

const garbage: unknown[] = [null];

/** Fills both halves of the young generation with garbage. The first touch of a page costs as much as many uses. */
export function touchYoungGeneration(): void {
  const [young] = spacesNamed(/^new_space/);
  const halfBytes = young ? young.space_used_size + young.space_available_size : 0;
  for (let bytes = 0; bytes < 2 * halfBytes; bytes += 8 * 1024) garbage[0] = new Array<unknown>(1024);
}

/** Lets a long loop be optimised in mid-call, as in any process, unless the user's `nodeArgs` have a say in it. */
export function allowLoopReplacement(): void {
  if (isNode && process.execArgv.filter((flag) => /use[-_]osr/.test(flag)).length === 1)
    v8.setFlagsFromString('--use-osr');
}
