// The functions of a script, each with a normalised text that leaves out layout, comments and the functions inside it.
import { parse, type AnyNode, type Program } from 'acorn';

export interface ScriptFunction {
  /** This identifies the same function in another version of the file. */
  key: string;
  /** The name to show. An anonymous function has the name of the one around it. */
  label: string;
  /** Lines and columns count from 0. */
  line: number;
  column: number;
  spelling: string;
  parent: ScriptFunction | undefined;
}

function parseScript(text: string): Program {
  const options = { ecmaVersion: 'latest', allowHashBang: true, locations: true } as const;
  try {
    return parse(text, { ...options, sourceType: 'script', allowReturnOutsideFunction: true });
  } catch {
    return parse(text, { ...options, sourceType: 'module' });
  }
}

/** The name that a variable, a key or a member stands for. It is empty where that is computed. */
function nameIn(node: AnyNode | null | undefined, isComputed = false): string {
  if (node?.type === 'Literal') return String(node.value);
  if (node?.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node?.type === 'MemberExpression') return nameIn(node.property, node.computed);
  return node?.type === 'Identifier' && !isComputed && node.name !== 'exports' ? node.name : '';
}

/**
 * Returns the name that `node` gives to the functions and classes directly inside it. `given` is the name that `node`
 * itself was given.
 */
function nameGivenBy(node: AnyNode, given: string): string {
  if (node.type === 'VariableDeclarator') return nameIn(node.id);
  if (node.type === 'AssignmentExpression') return nameIn(node.left);
  if (node.type === 'MethodDefinition')
    return `${given || 'class'}.${nameIn(node.key, node.computed) || '[…]'}`;
  if (node.type === 'Property' || node.type === 'PropertyDefinition') return nameIn(node.key, node.computed);
  if ('superClass' in node) return nameIn(node.id) || given;
  return node.type === 'ClassBody' ? given : '';
}

function spellingOf(root: AnyNode): string {
  return JSON.stringify(root, function (this: AnyNode, key: string, value: unknown): unknown {
    const isLayout =
      ['start', 'end', 'loc', 'shorthand'].includes(key) || (key === 'raw' && this.type === 'Literal');
    if (isLayout || (key === 'body' && 'params' in this && this !== root)) return undefined;
    // JSON has no infinity and no bigints.
    return typeof value === 'number' || typeof value === 'bigint' ? [String(value)] : value;
  });
}

/** An outer function comes before those inside it. Throws if `text` is not JavaScript. */
export function functionsIn(text: string): ScriptFunction[] {
  const functions: ScriptFunction[] = [];
  const counts = new Map<string, number>();
  const add = (node: AnyNode, name: string, parent: ScriptFunction | undefined): ScriptFunction => {
    // Functions of one parent and one name are told apart by their order.
    const stem = `${parent?.key ?? ''}/${name}`;
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    const { line, column } = node.loc!.start;
    const label = name || (parent?.label ?? '');
    functions.push({
      key: `${stem} ${counts.get(stem)!}`,
      label,
      line: line - 1,
      column,
      spelling: spellingOf(node),
      parent,
    });
    return functions.at(-1)!;
  };
  const visit = (node: AnyNode, given: string, parent: ScriptFunction | undefined): void => {
    const owner = 'params' in node ? add(node, nameIn(node.id) || given, parent) : parent;
    for (const child of Object.values(node).flat() as (AnyNode | null)[])
      if (typeof child?.type === 'string') visit(child, nameGivenBy(node, given), owner);
  };
  visit(parseScript(text), '', undefined);
  return functions;
}
