// A script as units. What runs no code as the file loads is taken out of its top level, so that it reaches only its users.
import { basename } from 'node:path';
import { parse, type AnyNode, type AssignmentExpression, type Program } from 'acorn';
import { isInstalled } from '../system/paths.js';
import {
  boundNames,
  defaultAskedBy,
  defaultOf,
  defaultOfEntry,
  dottedName,
  isInert,
  keyName,
} from './syntax.js';
import { UnitCutter, type Unit } from './units.js';

export interface Outline {
  top: Unit;
  units: ReadonlyMap<string, Unit>;
  byName: ReadonlyMap<string, Unit[]>;
  /** Its functions, by where they end. */
  byEnd: ReadonlyMap<number, Unit[]>;
  /** What it imports, in order. */
  specifiers: string[];
}

/** The label of `export * from`. */
export const everyExport = '*';

function parseEither(text: string): Program {
  const options = { ecmaVersion: 'latest', allowHashBang: true } as const;
  try {
    return parse(text, { ...options, sourceType: 'script', allowReturnOutsideFunction: true });
  } catch {
    return parse(text, { ...options, sourceType: 'module' });
  }
}

function constantsOf({ body }: Program): Set<string> {
  const declarations = body.map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node));
  return new Set(
    declarations.flatMap((node) =>
      node?.type === 'VariableDeclaration' && node.kind !== 'const' ? [] : boundNames(node),
    ),
  );
}

class TopLevel {
  readonly top: Unit;
  readonly specifiers: string[] = [];
  private readonly constants: Set<string>;

  constructor(
    program: Program,
    private readonly cutter: UnitCutter,
  ) {
    this.top = cutter.open('top', '', program, []);
    this.constants = constantsOf(program);
    for (const statement of program.body) this.add(statement);
  }

  private add(node: AnyNode): void {
    const { top, cutter, constants } = this;
    const source =
      'source' in node && node.source?.type === 'Literal' ? String(node.source.value) : undefined;
    if (source !== undefined) this.specifiers.push(source);
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const { name } = specifier.local;
        const plain = specifier.type === 'ImportDefaultSpecifier' ? 'default' : everyExport;
        const imported = specifier.type === 'ImportSpecifier' ? keyName(specifier.imported)! : plain;
        this.link(cutter.open('value', name, specifier, [name], top), imported, source);
      }
    } else if (node.type === 'ExportAllDeclaration') {
      const unit = this.openExport(
        node.exported ? keyName(node.exported)! : `${everyExport} ${source!}`,
        node,
      );
      this.link(unit, everyExport, source);
    } else if (node.type === 'ExportNamedDeclaration') {
      if (node.declaration) this.add(node.declaration);
      for (const name of boundNames(node.declaration)) this.link(this.openExport(name, node), name);
      for (const { exported, local } of node.specifiers)
        this.link(this.openExport(keyName(exported)!, exported), keyName(local)!, source);
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const unit = isInert(declaration, constants) ? this.openExport('default', node) : top;
      cutter.add(declaration, { unit, names: cutter.defaultNames });
    } else if (node.type === 'VariableDeclaration' && ['const', 'let'].includes(node.kind)) {
      for (const declarator of node.declarations) {
        const { id, init } = declarator;
        const unit =
          id.type === 'Identifier' && isInert(init, constants)
            ? cutter.open('value', id.name, declarator, [id.name], top)
            : top;
        unit.tokens.push(node.kind);
        cutter.add(declarator, { unit, names: [] });
      }
    } else if (node.type === 'ClassDeclaration' && isInert(node, constants)) {
      const names = boundNames(node);
      cutter.add(node, { unit: cutter.open('value', names[0]!, node, names, top), names: [] });
    } else if (
      node.type !== 'ExpressionStatement' ||
      node.expression.type !== 'AssignmentExpression' ||
      !this.addDefinition(node.expression)
    ) {
      cutter.add(node, { unit: top, names: [] });
    }
  }

  /** Takes an assignment that only defines a CommonJS export, or a method of one of the file's classes. */
  private addDefinition({ left, operator, right }: AssignmentExpression): boolean {
    const { top, cutter, constants } = this;
    const target = dottedName(left) ?? '';
    if (operator !== '=' || !isInert(right, constants)) return false;
    const [, owner, method] = /^([^.]+)\.prototype\.([^.]+)$/.exec(target) ?? [];
    const [, exported] = /^(?:module\.)?exports\.([^.]+)$/.exec(target) ?? [];
    if (owner !== undefined && constants.has(owner) && right.type === 'FunctionExpression') {
      cutter.addFunction(right, { unit: top, names: [`.${method!}`] }, `${owner}.${method!}`);
    } else if (exported !== undefined) {
      cutter.add(right, { unit: this.openExport(exported, right), names: [`.${exported}`] });
    } else if (target === 'module.exports' && right.type === 'ObjectExpression') {
      top.tokens.push(target);
      for (const property of right.properties) {
        const name = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
        cutter.add(property, { unit: name === undefined ? top : this.openExport(name, property), names: [] });
      }
    } else {
      return false;
    }
    return true;
  }

  private openExport(name: string, node: AnyNode): Unit {
    const names = name === 'default' ? ['.default', ...this.cutter.defaultNames] : [`.${name}`];
    return this.cutter.open('export', name, node, names, this.top);
  }

  /** Makes `unit` stand for a variable, or with a `source`, for that module's export. */
  private link(unit: Unit, name: string, source?: string): void {
    unit.tokens.push(name, JSON.stringify(source ?? ''));
    unit.mentions.add(source === undefined ? name : name === 'default' ? defaultAskedBy(source) : `.${name}`);
  }
}

function indexed<Key>(units: Iterable<Unit>, keysOf: (unit: Unit) => Key[]): Map<Key, Unit[]> {
  const index = new Map<Key, Unit[]>();
  for (const unit of units)
    for (const key of keysOf(unit)) (index.get(key) ?? index.set(key, []).get(key)!).push(unit);
  return index;
}

/** `text` is JavaScript. Undefined if it cannot be parsed, or uses `eval`. */
export function outlineOf(text: string, file: string): Outline | undefined {
  const mayBeEntry = isInstalled(file) || /^(index|main)\./.test(basename(file));
  const cutter = new UnitCutter([...(mayBeEntry ? [defaultOfEntry] : []), defaultOf(file)]);
  try {
    const { top, specifiers } = new TopLevel(parseEither(text), cutter);
    const { units } = cutter;
    return {
      ...{ top, specifiers, units },
      byName: indexed(units.values(), ({ names }) => names),
      byEnd: indexed(units.values(), ({ kind, end }) => (kind === 'function' ? [end] : [])),
    };
  } catch {
    return undefined;
  }
}
