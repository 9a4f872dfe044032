// Derives from a CPU profile the time that each function spent in its own code.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { transformedText, type CpuProfile, type ModuleTable } from '../protocol.js';
import { isHarness } from '../system/package-info.js';
import { originIn, sourceMapOf, type LocatedMap } from '../system/source-maps.js';

export interface OwnTime {
  name: string;
  /** The garbage collector has no place. Lines count from 1. */
  place?: { file: string; line: number; column: number };
  microseconds: number;
  caller?: OwnTime | undefined;
  /** Its place comes from a source map. */
  isMapped?: boolean | undefined;
  isChanged?: boolean | undefined;
  /** The function around it is changed too. */
  isInsideChanged?: boolean | undefined;
}

export const anonymous = '(anonymous)';
/** V8 reports the body of a module as a function without a name, at the very start of its file. */
const topLevel = '(top level)';

function fileOf(url: string): string {
  return url.startsWith('file:') ? fileURLToPath(url) : url;
}

/** The profile with each function at its place in the sources, as far as source maps lead. */
export function throughSourceMaps(profile: CpuProfile, table?: ModuleTable): CpuProfile {
  const maps = new Map<string, LocatedMap | undefined>();
  const nodes = profile.nodes.map((node) => {
    const { url, lineNumber, columnNumber } = node.callFrame;
    const file = fileOf(url);
    if (!maps.has(url)) maps.set(url, sourceMapOf(file, transformedText(file, table)));
    const map = maps.get(url);
    const origin = map && originIn(map, lineNumber, columnNumber);
    if (origin === undefined) return node;
    const place = {
      url: pathToFileURL(origin.file).href,
      lineNumber: origin.line,
      columnNumber: origin.column,
      isMapped: true,
    };
    // The ticks refer to lines of the compiled file, so they are dropped.
    return { ...node, callFrame: { ...node.callFrame, ...place }, positionTicks: [] };
  });
  return { ...profile, nodes };
}

/**
 * One entry for each place in the call tree. Regular expressions and Node's own functions count towards their
 * caller, which is where the user can act. The harness and the untimed hooks are left out. With `hasChildren`,
 * the profile has the child processes too, so waiting for them is left out.
 */
export function ownTimesIn(
  { nodes, samples = [], timeDeltas = [] }: CpuProfile,
  hasChildren = false,
): OwnTime[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const owners = new Map<number, OwnTime>();
  // The walk uses an explicit stack, since the tree of a recursive function is as deep as the recursion was.
  const pending: [CpuProfile['nodes'][number], OwnTime | undefined][] = [[nodes[0]!, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ id, callFrame, children = [] }, caller] = next;
    const { functionName, url, lineNumber, columnNumber, isMapped } = callFrame;
    const file = fileOf(url);
    if (isHarness(file) && ['setUp', 'tearDown'].includes(functionName)) continue;
    if (hasChildren && /^node:(internal\/)?child_process/.test(url)) continue;
    let owner = isHarness(file) ? undefined : caller;
    if (functionName === '(garbage collector)') owner = { name: functionName, microseconds: 0 };
    else if (url !== '' && !url.startsWith('node:') && !isHarness(file))
      owner = {
        name: functionName || (lineNumber === 0 && columnNumber === 0 ? topLevel : anonymous),
        place: { file, line: lineNumber + 1, column: columnNumber },
        microseconds: 0,
        caller,
        isMapped,
      };
    if (owner) owners.set(id, owner);
    for (const child of children) pending.push([byId.get(child)!, owner]);
  }
  samples.forEach((id, index) => {
    const owner = owners.get(id);
    if (owner) owner.microseconds += timeDeltas[index] ?? 0;
  });
  return [...new Set(owners.values())];
}
