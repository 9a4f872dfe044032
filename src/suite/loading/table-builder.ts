// Writes a suite's module table, and the texts that it points to.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bridgeKey, standInExports, type ModuleTable } from '../../protocol.js';
import { isCommonJsByName } from './import-graph.js';

const bridge = `globalThis.${bridgeKey}`;
const quoted = JSON.stringify;

/**
 * Defines the CommonJS variables, such as `__dirname`, that tsx and vitest give to ES modules. Line numbers stay the
 * same.
 */
function withScriptVariables(file: string, code: string, isMain: boolean): string {
  const lacks = (name: string): boolean =>
    new RegExp(`(?<![\\w$.])${name}\\b`).test(code) &&
    !new RegExp(`\\b(const|let|var|function|import)\\b[^;=(]*\\b${name}\\b`).test(code);
  const hasModule = lacks('require') && code.includes('require.main') && lacks('module');
  const lines = [
    lacks('__filename') && `const __filename = ${quoted(file)};`,
    lacks('__dirname') && `const __dirname = ${quoted(dirname(file))};`,
    lacks('require') && `const require = ${bridge}.createRequire(import.meta.url);`,
    hasModule && `const module = {}; require.main = ${isMain ? 'module' : 'undefined'};`,
    code.includes('import.meta.env') && `import.meta.env = ${bridge}.env;`,
    isMain && code.includes('import.meta.main') && 'import.meta.main = true;',
  ];
  return lines.filter(Boolean).join('') + code.replace(/^\ufeff?(#!.*)?/, '');
}

/** The names that `code` takes from a module in braces. */
function namesFrom(specifier: string, code: string): string[] {
  const clauses = code.matchAll(/\b(?:import|export)\b[^;'"{}]*\{([^}]*)\}\s*from\s*['"]([^'"]+)['"]/g);
  const names = [...clauses].flatMap(([, list, from]) => (from === specifier ? list!.split(',') : []));
  return [...new Set(names.map((name) => /[\w$]+/.exec(name)?.[0] ?? 'default'))].filter(
    (name) => name !== 'default',
  );
}

function exportsOf(value: string, names: readonly string[]): string {
  return names
    .map((name, index) => `const _${index} = ${value}[${quoted(name)}]; export { _${index} as ${name} };`)
    .join('\n');
}

export class TableBuilder {
  readonly table: ModuleTable = {
    ...{ isForeign: false, isCommonJs: false, harnesses: [], threads: [] },
    ...{ imports: {}, requires: {}, modules: {}, scripts: {} },
  };

  constructor(
    private readonly suite: string,
    private readonly folder: string,
  ) {}

  /** Returns the path of a file that holds `text`. Equal texts share one file. */
  save(text: string, extension: string): string {
    const path = join(this.folder, createHash('sha256').update(text).digest('hex').slice(0, 24) + extension);
    if (!existsSync(path)) writeFileSync(path, text);
    return path;
  }

  addModule(file: string, code: string): void {
    this.table.modules[file] = this.save(withScriptVariables(file, code, file === this.suite), '.mjs');
  }

  addScript(file: string, code: string): void {
    this.table.scripts[file] = this.save(code, '.cjs');
  }

  /**
   * Adds a JSON file as a module, so that it can be imported without an attribute, and its keys can be imported by
   * name.
   */
  addJson(file: string): void {
    const text = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
    const value: unknown = JSON.parse(text);
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    const names = keys.filter((key) => /^[A-Za-z_$][\w$]*$/.test(key) && key !== 'default');
    this.table.modules[file] = this.save(
      `const all = JSON.parse(${quoted(text)}); export default all;\n${exportsOf('all', names)}`,
      '.mjs',
    );
  }

  redirect(kind: 'imports' | 'requires', importer: string, specifier: string, target: string): void {
    (this.table[kind][importer] ??= {})[specifier] = target;
  }

  /**
   * Redirects an import of a transformed module, whose text is `code`. TypeScript and Vite let any key of a CommonJS
   * module be imported by name, while Node allows only those that it can detect.
   */
  redirectLeniently(importer: string, code: string, specifier: string, target: string): void {
    const isTransformed = this.table.scripts[target] !== undefined;
    const isScript =
      /\.c?js$/.test(target) &&
      !this.table.modules[target] &&
      isCommonJsByName(target) &&
      !(existsSync(target) && /^\s*(export|import)[\s{]/m.test(readFileSync(target, 'utf8')));
    // A package in one of Yarn's archives cannot be looked into from here.
    if (!isTransformed && !(isScript && existsSync(target))) {
      this.redirect('imports', importer, specifier, target);
      return;
    }
    const followsNode = this.table.vitest === undefined && !isCommonJsByName(importer);
    const text = [
      isTransformed ? '' : `export * from ${quoted(pathToFileURL(target).href)};`,
      `const all = ${bridge}.createRequire(import.meta.url)(${quoted(target)});`,
      `export default ${followsNode ? 'all' : "all?.__esModule && 'default' in all ? all.default : all"};`,
      exportsOf('all', namesFrom(specifier, code)),
    ];
    this.redirect('imports', importer, specifier, this.save(text.join('\n'), '.mjs'));
  }

  /**
   * Adds a harness's stand-in. If `importer` is given, that file requires it as CommonJS. Otherwise, every file that
   * imports the harness gets it.
   */
  addStandIn(name: keyof typeof standInExports, importer?: string): void {
    const all = `${bridge}[${quoted(name)}]`;
    if (importer !== undefined)
      this.redirect('requires', importer, name, this.save(`module.exports = ${all};`, '.cjs'));
    else
      this.redirect(
        'imports',
        '*',
        name,
        this.save(`export default ${all};\n${exportsOf(all, standInExports[name])}`, '.mjs'),
      );
  }
}
