// Cuts code into units: the pieces that can differ between two versions, and be reached, one by one.
import type { AnyNode, Class, Function as FunctionNode } from 'acorn';
import { boundNames, defaultAskedBy, dottedName, isNode, keyName } from './syntax.js';

export interface Unit {
  /** Finds its twin in another version of the file. */
  key: string;
  /** 'top' runs when the file loads. 'fields' are a class's. A 'value' or an 'export' runs nothing, and matters only to its users. */
  kind: 'top' | 'function' | 'fields' | 'value' | 'export';
  /** What people call it. Empty for a nameless function outside any other. */
  label: string;
  /** By which code can ask for it: `x` is a variable of its file, and `.x` a property or an export of any. */
  names: string[];
  start: number;
  end: number;
  parent: Unit | undefined;
  children: Unit[];
  /** For a method, what has to run before there is an instance. Empty if nothing has to. */
  makers: Unit[];
  /** Its syntax without layout, comments or the units inside it. */
  tokens: string[];
  mentions: Set<string>;
  /** Each name that it gives to something, with the name that this had. */
  aliases: [name: string, mention: string][];
  /** The variables that it passes to a call whose result it drops, as one does with a listener. */
  handsOver: string[];
}

/** Where in a unit a node stands. `names` are what its value is kept under. */
export interface Spot {
  unit: Unit;
  names: string[];
  /** The value only feeds a call, so the names are not other names for it. */
  isArgument?: boolean;
}

const layoutKeys = new Set(['start', 'end', 'raw', 'shorthand']);
/** A longer string is no property's name. */
const longestName = 60;

/** What an assignment to `target` keeps a value under. */
function namesOf(target: AnyNode): string[] {
  if (target.type !== 'MemberExpression') return boundNames(target);
  const key = keyName(target.property, target.computed);
  return key === undefined ? namesOf(target.object) : [`.${key}`];
}

export class UnitCutter {
  readonly units = new Map<string, Unit>();
  private readonly counts = new Map<string, number>();

  /** `defaultNames` are what the file's default export answers to. */
  constructor(readonly defaultNames: string[]) {}

  /** Units of one parent and `title` are told apart by their order. */
  open(kind: Unit['kind'], title: string, node: AnyNode, names: string[], parent?: Unit): Unit {
    const stem = `${parent?.key ?? ''}/${kind} ${title}`;
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    const unit: Unit = {
      ...{ key: `${stem} ${count}`, kind, label: title || (parent?.label ?? ''), names, parent },
      ...{ start: node.start, end: node.end, children: [], makers: [] },
      ...{ tokens: [], mentions: new Set(), aliases: [], handsOver: [] },
    };
    parent?.children.push(unit);
    this.units.set(unit.key, unit);
    return unit;
  }

  /** `whole` is the method or the property that holds it, if any. */
  addFunction(node: FunctionNode, { unit, names }: Spot, title?: string, whole = node as AnyNode): Unit {
    const all = [...names, ...boundNames(node.id)];
    const own = this.open('function', title ?? all.at(-1)?.replace(/^\./, '') ?? '', whole, all, unit);
    this.addParts(node as AnyNode, { unit: own, names: [] }, () => undefined, 'id');
    return own;
  }

  add(node: AnyNode | null | undefined, spot: Spot): void {
    const { unit, names } = spot;
    if (!node) return void unit.tokens.push('none');
    switch (node.type) {
      case 'EmptyStatement':
        return;
      case 'FunctionDeclaration':
        this.addFunction(node, spot);
        return;
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        unit.tokens.push(this.addFunction(node, spot).key);
        return;
      case 'ClassDeclaration':
      case 'ClassExpression':
        this.addClass(node, spot);
        return;
      case 'Identifier':
        if (node.name === 'eval') throw new Error('eval can use any variable.');
        this.mention(node.name, spot);
        unit.tokens.push(node.name);
        return;
      case 'Literal':
        if (typeof node.value === 'string' && node.value.length <= longestName)
          unit.mentions.add(`.${node.value}`);
        unit.tokens.push(
          node.regex
            ? node.raw!
            : (node.bigint ?? `${typeof node.value} ${JSON.stringify(String(node.value))}`),
        );
        return;
      case 'VariableDeclarator': {
        this.addParts(node, spot, () => ({ unit, names: boundNames(node.id) }));
        return;
      }
      case 'AssignmentExpression': {
        const target = dottedName(node.left) === 'module.exports' ? this.defaultNames : namesOf(node.left);
        this.addParts(node, spot, (key) => ({
          unit,
          names: key === 'right' ? [...names, ...target] : [],
        }));
        return;
      }
      case 'MemberExpression':
        unit.tokens.push(node.optional ? '?.' : '.');
        this.add(node.object, spot);
        this.addKey(node.property, node.computed, spot);
        return;
      case 'ObjectPattern':
        for (const property of node.properties) {
          const key = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
          if (key !== undefined) this.mention(`.${key}`, { unit, names: boundNames(property) });
        }
        {
          this.addParts(node, { unit, names: [] });
          return;
        }
      case 'Property': {
        const key = keyName(node.key, node.computed);
        const inner = { ...spot, names: key === undefined ? names : [...names, `.${key}`] };
        if (key === undefined) this.add(node.key, { unit, names: [] });
        unit.tokens.push(`${node.kind} ${JSON.stringify(key)}`);
        if (node.value.type !== 'FunctionExpression') this.add(node.value, inner);
        else unit.tokens.push(this.addFunction(node.value, inner, undefined, node).key);
        return;
      }
      case 'ExpressionStatement':
        if (node.expression.type === 'CallExpression')
          unit.handsOver.push(...node.expression.arguments.flatMap(boundNames));
        {
          this.addParts(node, spot);
          return;
        }
      case 'CallExpression':
      case 'NewExpression': {
        const [first] = node.arguments;
        const callee = dottedName(node.callee) ?? '';
        if (callee === 'require' && first?.type === 'Literal')
          this.mention(defaultAskedBy(String(first.value)), spot);
        // At the top level, what a call returns is often a wrapper of its arguments.
        this.addParts(node, spot, (key) => ({
          ...spot,
          isArgument: key === 'callee' ? !callee.endsWith('.bind') : unit.kind !== 'top',
        }));
        return;
      }
      default: {
        this.addParts(node, spot);
        return;
      }
    }
  }

  private mention(name: string, { unit, names, isArgument }: Spot): void {
    unit.mentions.add(name);
    if (isArgument !== true) for (const alias of names) unit.aliases.push([alias, name]);
  }

  private addKey(key: AnyNode, isComputed: boolean, spot: Spot): void {
    const name = keyName(key, isComputed);
    if (name === undefined) {
      this.add(key, spot);
      return;
    }
    this.mention(`.${name}`, spot);
    spot.unit.tokens.push(JSON.stringify(name));
  }

  private addParts(
    node: AnyNode,
    spot: Spot,
    spotOf?: (key: string) => Spot | undefined,
    skipped?: string,
  ): void {
    const { tokens } = spot.unit;
    for (const [key, part] of Object.entries(node) as [string, unknown][]) {
      if (layoutKeys.has(key) || key === skipped) continue;
      if (Array.isArray(part) || isNode(part)) {
        tokens.push('(');
        for (const child of [part].flat() as (AnyNode | null)[]) this.add(child, spotOf?.(key) ?? spot);
        tokens.push(')');
      } else {
        tokens.push(JSON.stringify(part));
      }
    }
  }

  /** Only what runs as the class is defined stays in the unit around it. */
  private addClass(node: Class, { unit, names }: Spot): void {
    const ownNames = [...names, ...boundNames(node.id)];
    const title = ownNames.at(-1)?.replace(/^\./, '') ?? 'class';
    const makers: Unit[] = [];
    let fields: Unit | undefined;
    unit.tokens.push('class', title);
    this.add(node.superClass, { unit, names: ownNames });
    for (const member of node.body.body) {
      const key = member.type === 'StaticBlock' ? undefined : keyName(member.key, member.computed);
      const keyNames = key === undefined ? [] : [`.${key}`];
      if (member.type === 'MethodDefinition') {
        if (key === undefined) this.add(member.key, { unit, names: [] });
        const isMaker = member.kind === 'constructor';
        const name = `${title}.${key ?? `[${dottedName(member.key) ?? '…'}]`}`;
        const method = this.addFunction(
          member.value,
          { unit, names: isMaker ? ownNames : keyNames },
          name,
          member,
        );
        method.tokens.push(member.kind, String(member.static));
        if (isMaker) makers.push(method);
        else if (!member.static) method.makers = makers;
      } else if (member.type === 'PropertyDefinition') {
        if (!member.static && fields === undefined)
          makers.push((fields = this.open('fields', title, node as AnyNode, ownNames, unit)));
        const holder = member.static ? unit : fields!;
        if (key === undefined) this.add(member.key, { unit, names: [] });
        holder.tokens.push(JSON.stringify(key ?? dottedName(member.key) ?? ''));
        this.add(member.value, { unit: holder, names: keyNames });
      } else {
        this.add(member, { unit, names: [] });
      }
    }
  }
}
