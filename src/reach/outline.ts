// A script as its functions, with the names that each answers to and mentions.
// A name is a variable of one file, or with a leading dot, a property or an export of any.
import { isBuiltin } from 'node:module';
import { basename } from 'node:path';
import type { AnyNode, Class, Function as FunctionNode } from 'acorn';
import { isInstalled } from '../system/paths.js';
import { anyEntry, boundNames, childrenOf, keyName, moduleName, parseScript, topStart } from './syntax.js';

/** The inside of a function, or the top level. */
export interface Body {
  /** Finds its twin in another version of the file. */
  key: string;
  /** What people call it. Empty for a nameless function outside any other. */
  label: string;
  start: number;
  /** Both count from 0. */
  place: { line: number; column: number };
  names: string[];
  mentions: Set<string>;
  /** Those that it neither calls nor only gives another name, and so may hand to code that calls them later. */
  handsOver: Set<string>;
  children: Body[];
  /** What has to run before it exists: its class's constructor, or else the body around it. */
  maker: Body | undefined;
}

/** In place of the names that a value is kept under: only some members are taken from it, or it is used on the spot. */
const [onlyMembers, onTheSpot] = [[''], ['']];
/** A longer string is no property's name. */
const longestName = 60;

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, ...values: Value[]): void {
  (lists.get(key) ?? lists.set(key, []).get(key)!).push(...values);
}

export class Outline {
  readonly bodies = new Map<string, Body>();
  readonly top: Body;
  /** By where a function or a class ends. Arrows that return arrows end together. */
  readonly byEnd = new Map<number, Body[]>();
  /** For each name, those that it is only another name for. */
  readonly aliases = new Map<string, string[]>();
  /** `eval` can use any variable. */
  hasEval = false;
  private readonly counts = new Map<string, number>();
  private readonly moduleNames: string[];

  /** Throws if `text` is not JavaScript. */
  constructor(
    text: string,
    private readonly file: string,
  ) {
    const mayBeEntry = isInstalled(file) || /^(index|main)\./.test(basename(file));
    this.moduleNames = [moduleName(file), ...(mayBeEntry ? [anyEntry] : [])];
    const program = parseScript(text, true);
    this.top = this.open({ ...program, start: topStart }, '', [], undefined);
    this.add(program, this.top);
  }

  private variable = (name: string): string => `${this.file} .${name}`;

  /** Bodies of one parent and title are told apart by their order. */
  private open({ start, loc }: AnyNode, title: string, names: string[], parent: Body | undefined): Body {
    const stem = `${parent?.key ?? ''}/${title}`;
    this.counts.set(stem, (this.counts.get(stem) ?? 0) + 1);
    const body: Body = {
      key: `${stem} ${this.counts.get(stem)!}`,
      label: title || (parent?.label ?? ''),
      start,
      place: { line: loc!.start.line - 1, column: loc!.start.column },
      names,
      mentions: new Set(),
      handsOver: new Set(),
      children: [],
      maker: parent,
    };
    parent?.children.push(body);
    this.bodies.set(body.key, body);
    return body;
  }

  private addFunction(node: FunctionNode, owner: Body, kept: string[], title?: string): Body {
    const names = [...boundNames(node.id).map(this.variable), ...kept];
    const body = this.open(node as AnyNode, title ?? titleOf(names), names, owner);
    append(this.byEnd, node.end, body);
    for (const parameter of node.params) this.addPattern(parameter, body);
    this.add(node.body, body);
    return body;
  }

  private addClass(node: Class, owner: Body, kept: string[]): void {
    const names = [...boundNames(node.id).map(this.variable), ...kept];
    const [ofInstances, constructors] = [new Array<Body>(), new Array<Body>()];
    this.add(node.superClass, owner, names);
    for (const member of node.body.body) {
      if (member.type !== 'MethodDefinition') {
        // A field's value is computed for each instance, so whatever it mentions may be called later.
        const { mentions } = owner;
        owner.mentions = owner.handsOver;
        this.add(member, owner);
        owner.mentions = mentions;
        continue;
      }
      const key = this.keyOf(member.key, member.computed, owner);
      const title = `${titleOf(names) || 'class'}.${key?.slice(1) ?? '[…]'}`;
      const isConstructor = member.kind === 'constructor';
      const method = this.addFunction(member.value, owner, isConstructor ? names : key ? [key] : [], title);
      if (!member.static) (isConstructor ? constructors : ofInstances).push(method);
    }
    append(this.byEnd, node.end, ...constructors);
    for (const method of ofInstances) method.maker = constructors[0] ?? owner;
  }

  private keyOf(key: AnyNode, isComputed: boolean, owner: Body): string | undefined {
    const name = keyName(key, isComputed);
    if (name === undefined) this.add(key, owner);
    return name === undefined ? undefined : `.${name}`;
  }

  private alias(names: readonly string[], meant: string): void {
    for (const name of names) if (name !== '') append(this.aliases, name, meant);
  }

  /** Returns the names under which a value that is assigned to `node` is kept. A member also answers to its object's. */
  private addPattern(node: AnyNode, owner: Body): string[] {
    if (node.type === 'Identifier')
      return node.name === 'exports' ? this.moduleNames : [this.variable(node.name)];
    if (node.type === 'MemberExpression') {
      const key = this.keyOf(node.property, node.computed, owner);
      const whole = this.addPattern(node.object, owner).filter((name) => name !== '.prototype');
      if (key !== undefined) owner.mentions.add(key);
      if (key === '.exports' || key === '.prototype') return key === '.exports' ? this.moduleNames : [key];
      return key === undefined
        ? whole
        : [key, ...whole.filter((name, at) => at === 0 || this.moduleNames.includes(name))];
    }
    if (node.type === 'ObjectPattern') {
      let takesByKey = true;
      for (const property of node.properties) {
        const key =
          property.type === 'Property' ? this.keyOf(property.key, property.computed, owner) : undefined;
        const names = this.addPattern(property.type === 'Property' ? property.value : property, owner);
        if (key === undefined) takesByKey = false;
        else this.mention(key, owner, [...names]);
      }
      return takesByKey ? onlyMembers : [];
    }
    if (node.type === 'AssignmentPattern') {
      this.add(node.right, owner);
      return this.addPattern(node.left, owner);
    }
    if (node.type === 'ArrayPattern' || node.type === 'RestElement')
      for (const child of childrenOf(node)) this.addPattern(child, owner);
    else this.add(node, owner);
    return [];
  }

  /** A value that is only kept under other names matters once one of those is asked for. */
  private mention(name: string, owner: Body, kept: readonly string[]): void {
    if (kept === onlyMembers) return;
    owner.mentions.add(name);
    if (kept.length === 0) owner.handsOver.add(name);
    else this.alias(kept, name);
  }

  private addImportOrExport(node: AnyNode, owner: Body): void {
    const source =
      'source' in node && node.source ? askedBy(String((node.source as { value: unknown }).value)) : '';
    const exported = (name: string): string[] => [`.${name}`, ...this.moduleNames];
    const imported = (name = 'default'): string => (name === 'default' ? source : `.${name}`);
    if (node.type === 'ImportDeclaration') {
      for (const one of node.specifiers)
        this.alias(
          [this.variable(one.local.name)],
          imported('imported' in one ? keyName(one.imported) : undefined),
        );
    } else if (node.type === 'ExportAllDeclaration') {
      this.alias(exported(node.exported ? keyName(node.exported)! : ''), source);
    } else if (node.type === 'ExportDefaultDeclaration') {
      this.add(node.declaration, owner, exported('default'));
    } else if (node.type === 'ExportNamedDeclaration') {
      this.add(node.declaration, owner);
      for (const name of boundNames(node.declaration)) this.alias(exported(name), this.variable(name));
      for (const one of node.specifiers)
        this.alias(
          exported(keyName(one.exported)!),
          (source ? imported : this.variable)(keyName(one.local)!),
        );
    }
  }

  /** `kept` are the names under which the node's value is kept. */
  private add(node: AnyNode | null | undefined, owner: Body, kept: string[] = []): void {
    if (!node) return;
    if ('params' in node) this.addFunction(node, owner, kept);
    else if ('superClass' in node) this.addClass(node, owner, kept);
    else if (/^(Import|Export).*Declaration$/.test(node.type)) this.addImportOrExport(node, owner);
    else if (node.type === 'Identifier') {
      this.hasEval ||= node.name === 'eval';
      for (const name of this.addPattern(node, owner)) this.mention(name, owner, kept);
    } else if (node.type === 'Literal') {
      if (typeof node.value === 'string' && node.value.length <= longestName)
        this.mention(`.${node.value}`, owner, []);
    } else if (node.type === 'MemberExpression') {
      const key = this.keyOf(node.property, node.computed, owner);
      if (key !== undefined) this.mention(key, owner, [...kept]);
      // Taking one member by its name is no use of the others.
      const takesOne = key !== undefined && !/^\.(call|apply|bind)$/.test(key);
      this.add(node.object, owner, takesOne && node.object.type !== 'MemberExpression' ? onlyMembers : []);
    } else if (node.type === 'ObjectExpression') {
      for (const property of node.properties) this.add(property, owner, kept);
    } else if (node.type === 'Property' || node.type === 'PropertyDefinition') {
      const key = this.keyOf(node.key, node.computed, owner);
      this.add(node.value, owner, key === undefined ? [] : [key, ...kept]);
    } else if (node.type === 'VariableDeclarator') {
      this.add(node.init, owner, this.addPattern(node.id, owner));
    } else if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression') {
      this.add(node.expression, owner, onTheSpot);
    } else if (node.type === 'AssignmentExpression') {
      const names = this.addPattern(node.left, owner);
      this.add(node.right, owner, names.length > 0 && kept.length > 0 ? [...names, ...kept] : []);
    } else if (
      node.type === 'CallExpression' ||
      node.type === 'NewExpression' ||
      node.type === 'ImportExpression'
    ) {
      const [callee, first] = 'callee' in node ? [node.callee, node.arguments[0]] : [undefined, node.source];
      if (first?.type === 'Literal' && (callee === undefined || keyName(callee) === 'require'))
        this.mention(askedBy(String(first.value)), owner, kept);
      this.add(callee, owner, onTheSpot);
      for (const child of childrenOf(node)) if (child !== callee) this.add(child, owner);
    } else {
      for (const child of childrenOf(node)) this.add(child, owner);
    }
  }
}

function askedBy(specifier: string): string {
  return specifier.startsWith('.') ? moduleName(specifier) : isBuiltin(specifier) ? specifier : anyEntry;
}

function titleOf([name = '']: readonly string[]): string {
  return name.startsWith('.module ') ? '' : name.slice(name.lastIndexOf('.') + 1);
}
