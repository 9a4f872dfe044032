// Edits of many sorts at any place in a script. They know nothing of what the gate looks for.
import { parse, type AnyNode } from 'acorn';

/** What to put in place of a node's text, or undefined where the sort does not apply. */
type Edit = (node: AnyNode, text: string) => string | undefined;

const isStatement = ({ type }: AnyNode): boolean =>
  /^(Expression|If|For|While|Return|Switch)Statement$/.test(type);
const otherOperators: Record<string, string> = {
  '+': '-',
  '-': '+',
  '<': '<=',
  '>': '>=',
  '===': '!==',
  '!==': '===',
  '&&': '||',
  '||': '&&',
};
const textOf = (node: AnyNode, part: AnyNode, text: string): string =>
  text.slice(part.start - node.start, part.end - node.start);

export const edits: Record<string, Edit> = {
  'another number': (node) =>
    node.type === 'Literal' && typeof node.value === 'number' ? String(node.value + 1) : undefined,
  'another string': (node) =>
    node.type === 'Literal' && typeof node.value === 'string' && !node.value.includes('./')
      ? JSON.stringify(`${node.value}x`)
      : undefined,
  'another pattern': (node) =>
    node.type === 'Literal' && node.regex ? `/x|${node.regex.pattern}/${node.regex.flags}` : undefined,
  'another operator': (node, text) =>
    (node.type === 'BinaryExpression' || node.type === 'LogicalExpression') && node.operator in otherOperators
      ? `((${textOf(node, node.left, text)}) ${otherOperators[node.operator]!} (${textOf(node, node.right, text)}))`
      : undefined,
  'a condition turned round': (node, text) =>
    node.type === 'IfStatement' ? text.replace('(', '(!') : undefined,
  'a statement dropped': (node) => (isStatement(node) ? ';' : undefined),
  'a statement repeated': (node, text) => (isStatement(node) ? `{${text};${text}}` : undefined),
  'a loop added': (node, text) =>
    isStatement(node) ? `{for (let turn = 0; turn < 9; turn++); ${text}}` : undefined,
  'an entry added': (node, text) =>
    node.type === 'ObjectExpression' ? `{ added() {}, ${text.slice(1)}` : undefined,
  'an element dropped': (node, text) =>
    node.type === 'ArrayExpression' && node.elements.length > 0 ? `${text}.slice(1)` : undefined,
  'a function wrapped': (node, text) =>
    node.type === 'ArrowFunctionExpression' ? `((inner) => (...all) => inner(...all))(${text})` : undefined,
  'a parameter added': (node, text) =>
    'params' in node && /^[^(={]*\([^)]/.test(text)
      ? text.replace(')', ', added = [1].map(String))')
      : undefined,
  'a getter for a value': (node, text) =>
    node.type === 'Property' && node.kind === 'init' && !node.method && !node.computed
      ? `get ${textOf(node, node.key, text)}() { return ${textOf(node, node.value, text)}; }`
      : undefined,
  'a built-in patched': (node, text) =>
    node.type === 'Program'
      ? `${text}\n;{ const { trim } = String.prototype; String.prototype.trim = function () { return trim.call(this); }; }`
      : undefined,
  'a comment added': (node, text) => (isStatement(node) ? `/* Why. */\n${text}` : undefined),
};

function parsed(text: string): AnyNode | undefined {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch {
    return undefined;
  }
}

/** Each way to make that edit in a script. One gives undefined if the result would not parse. */
export function versionsOf(text: string, edit: Edit): (() => string | undefined)[] {
  const nodes = [parsed(text)!];
  for (const node of nodes)
    for (const child of Object.values(node).flat() as (AnyNode | null)[])
      if (typeof child?.type === 'string') nodes.push(child);
  return nodes.flatMap((node) => {
    const made = edit(node, text.slice(node.start, node.end));
    const whole = (): string => text.slice(0, node.start) + made! + text.slice(node.end);
    return made === undefined ? [] : [() => parsed(whole()) && whole()];
  });
}
