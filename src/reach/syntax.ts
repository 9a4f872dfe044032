// Questions about a script's syntax tree.
import { basename, dirname } from 'node:path';
import { parse, type AnyNode, type Program } from 'acorn';

export function parseScript(text: string, locations = false): Program {
  const options = { ecmaVersion: 'latest', allowHashBang: true, locations } as const;
  try {
    return parse(text, { ...options, sourceType: 'script', allowReturnOutsideFunction: true });
  } catch {
    return parse(text, { ...options, sourceType: 'module' });
  }
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';
  return Object.values(node).flat().filter(isNode);
}

/** The name of a property, an import or an export. Undefined where it is computed. */
export function keyName(key: AnyNode, isComputed = false): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !isComputed ? key.name : undefined;
}

/** The variables that a pattern or a declaration binds. */
export function boundNames(node: AnyNode | null | undefined): string[] {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'Property') return boundNames(node.value);
  if (node?.type === 'AssignmentPattern') return boundNames(node.left);
  if (node && 'id' in node) return boundNames(node.id);
  return node && /Pattern|RestElement|VariableDeclaration/.test(node.type)
    ? childrenOf(node).flatMap(boundNames)
    : [];
}

/** What any package's entry answers to, since a package's name does not tell its file. */
export const anyEntry = '.module entry';

/** The name under which a whole module is asked for. `path` is a file or a relative specifier. */
export function moduleName(path: string): string {
  const stem = basename(path).replace(/\.[cm]?[jt]sx?$/, '');
  const name = stem === 'index' ? basename(dirname(path)) : stem;
  return /^\.*$/.test(name) ? anyEntry : `.module ${name}`;
}

/** Where the top level stands among the functions' starts. */
export const topStart = -1;

/** By where each function starts, its syntax without layout, comments or the insides of the functions in it. */
export function spellingsOf(text: string): Map<number, string> {
  const pieces = new Map<number, unknown>([[topStart, parseScript(text)]]);
  function essence(this: AnyNode, key: string, value: unknown): unknown {
    const isLayout =
      ['start', 'end', 'shorthand'].includes(key) || (key === 'raw' && this.type === 'Literal');
    if (isLayout || (key === 'expression' && 'params' in this)) return undefined;
    if (key === 'body' && 'params' in this) return void pieces.set(this.start, [this.params, value]);
    if (key === 'key' && 'computed' in this && !this.computed) return keyName(value as AnyNode);
    if (Array.isArray(value)) return value.filter((node: AnyNode | null) => node?.type !== 'EmptyStatement');
    // JSON has no infinity and no bigints.
    return typeof value === 'number' || typeof value === 'bigint' ? [String(value)] : value;
  }
  const spellings = new Map<number, string>();
  for (const [start, piece] of pieces) spellings.set(start, JSON.stringify(piece, essence));
  return spellings;
}
