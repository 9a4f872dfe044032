// Questions about single nodes of a script's syntax tree.
import { basename, dirname } from 'node:path';
import type { AnyNode } from 'acorn';

export function isNode(value: unknown): value is AnyNode {
  return typeof (value as { type?: unknown } | null)?.type === 'string';
}

/** The name of a property, an import or an export. Undefined where it is computed. */
export function keyName(key: AnyNode, isComputed = false): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !isComputed ? key.name : undefined;
}

/** `a.b.c` as that text. Undefined for any other expression. */
export function dottedName(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return undefined;
  const [object, key] = [dottedName(node.object), keyName(node.property, node.computed)];
  return object && key && `${object}.${key}`;
}

/** The variables that a pattern or a declaration binds. */
export function boundNames(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'ObjectPattern':
      return node.properties.flatMap(boundNames);
    case 'ArrayPattern':
      return node.elements.flatMap(boundNames);
    case 'Property':
      return boundNames(node.value);
    case 'AssignmentPattern':
      return boundNames(node.left);
    case 'RestElement':
      return boundNames(node.argument);
    case 'VariableDeclaration':
      return node.declarations.flatMap(boundNames);
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return boundNames(node.id);
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name);
    default:
      return [];
  }
}

/** Whether evaluating `node` runs no code, and gives the same wherever it stands. `constants` never change. */
export function isInert(node: AnyNode | null | undefined, constants: ReadonlySet<string>): boolean {
  const all = (...parts: (AnyNode | null | undefined)[]): boolean =>
    parts.every((part) => isInert(part, constants));
  const hasInertKey = (key: AnyNode, isComputed: boolean): boolean =>
    !isComputed || all(key) || dottedName(key)?.startsWith('Symbol.') === true;
  switch (node?.type) {
    case undefined:
    case 'Literal':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ArrowFunctionExpression':
      return true;
    case 'Identifier':
      return constants.has(node.name) || ['undefined', 'NaN', 'Infinity'].includes(node.name);
    case 'UnaryExpression':
      return all(node.argument);
    case 'BinaryExpression':
      return all(node.left, node.right);
    case 'TemplateLiteral':
      return all(...node.expressions);
    case 'ArrayExpression':
      return node.elements.every((element) => all(element));
    case 'ObjectExpression':
      return node.properties.every((property) => all(property));
    case 'ClassDeclaration':
    case 'ClassExpression':
      return all(node.superClass, ...node.body.body);
    case 'Property':
    case 'MethodDefinition':
      return hasInertKey(node.key, node.computed) && all(node.value);
    case 'PropertyDefinition':
      return hasInertKey(node.key, node.computed) && (!node.static || all(node.value));
    default:
      return false;
  }
}

/** What the default export of any package's entry answers to, since a package's name does not tell its file. */
export const defaultOfEntry = '.default of an entry';

/** The name under which a module's default export is asked for. `path` is a file or a relative specifier. */
export function defaultOf(path: string): string {
  const stem = basename(path).replace(/\.[cm]?[jt]sx?$/, '');
  const name = stem === 'index' ? basename(dirname(path)) : stem;
  return /^\.*$/.test(name) ? defaultOfEntry : `.default of ${name}`;
}

export function defaultAskedBy(specifier: string): string {
  return specifier.startsWith('.') ? defaultOf(specifier) : defaultOfEntry;
}
