// Fills a table as tsx or tsc would load the suite: each file transformed alone, under its nearest tsconfig.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
// The WebAssembly build reserves more address space than `ulimit -v` often allows.
import { parse } from 'es-module-lexer/js';
import { build } from 'esbuild';
import { errorCode } from '../../system/user-error.js';
import {
  esbuildOptions,
  isCommonJsByName,
  isHarnessName,
  needsTransform,
  problemOf,
  type Edge,
  type SourceFile,
} from './import-graph.js';
import type { TableBuilder } from './table-builder.js';

type Format = 'module' | 'script';

/** Whether Node resolves the import by itself. In a JavaScript file, Node's resolution wins over any tsconfig. */
function isFoundByNode(importer: string, { specifier, kind, target }: Edge): boolean {
  try {
    if (kind !== 'require-call' && specifier.startsWith('.'))
      return realpathSync(resolve(dirname(importer), specifier)) === target;
    createRequire(importer).resolve(specifier);
    return true;
  } catch (error) {
    // A package that exports the name only to `import` is there all the same.
    return errorCode(error) === 'ERR_PACKAGE_PATH_NOT_EXPORTED';
  }
}

/**
 * A file that is transformed alone cannot tell that a name which it re-exports is a type, so each such name gets an
 * empty export.
 */
function withPassedTypes(file: string, code: string, passed: ReadonlySet<string>): string {
  const declared = readFileSync(file, 'utf8').matchAll(/^export (?:declare )?(?:type|interface) ([\w$]+)/gm);
  const types = [...new Set([...declared].map(([, name]) => name!))].filter((name) => passed.has(name));
  const values = types.length > 0 ? parse(code)[1].map(({ n }) => n) : [];
  const lacking = types.filter((name) => !values.includes(name));
  return lacking.length > 0
    ? `${code}\nvar noValue; export { ${lacking.map((name) => `noValue as ${name}`).join()} };`
    : code;
}

/** Transforms each file once, however many suites import it. */
export class TypeScriptFiles {
  private readonly codes = new Map<string, Promise<string>>();

  /** `sources` are all that the `entries` reach. */
  async fill(
    builder: TableBuilder,
    entries: readonly string[],
    sources: ReadonlyMap<string, SourceFile>,
    asBundler: boolean,
  ): Promise<void> {
    const { isForeign, vitest } = builder.table;
    const asMain = readFileSync(entries[0]!, 'utf8').includes('import.meta.main') ? entries[0] : undefined;
    // The runners of other harnesses also accept ES modules in a CommonJS package, and vitest gives them `__dirname`.
    const isTransformed = (file: string): boolean =>
      needsTransform(file) ||
      (file === asMain && !sources.get(file)!.isCommonJs) ||
      (isForeign && !sources.get(file)!.isCommonJs && (vitest !== undefined || isCommonJsByName(file)));
    const formatOf = (file: string, isRequired: boolean): Format =>
      isRequired || sources.get(file)!.isCommonJs ? 'script' : 'module';
    const uses = new Map(
      entries.map((file) => [`${formatOf(file, false)} ${file}`, [file, formatOf(file, false)] as const]),
    );
    const links: { importer: string; format: Format; edge: Edge; isRequire: boolean }[] = [];
    for (const [importer, format] of uses.values()) {
      for (const edge of sources.get(importer)!.edges) {
        const { target, kind, specifier } = edge;
        if (target === undefined || (isForeign && isHarnessName(specifier))) continue;
        const isRequire =
          kind.startsWith('require') ||
          (format === 'script' && kind === 'import-statement' && isTransformed(importer));
        links.push({ importer, format, edge, isRequire });
        if (sources.has(target))
          uses.set(`${formatOf(target, isRequire)} ${target}`, [target, formatOf(target, isRequire)]);
      }
    }
    const transformed = await Promise.all(
      [...uses.values()]
        .filter(([file]) => isTransformed(file))
        .map(async ([file, format]) => ({ file, format, code: await this.codeOf(file, format) })),
    );
    const modules = new Map(
      transformed.flatMap(({ file, format, code }) => (format === 'module' ? [[file, code]] : [])),
    );
    const clauses = [...modules.values()].flatMap((code) => [...code.matchAll(/^export \{([^}]*)\}/gm)]);
    const passed = new Set(clauses.flatMap(([, names]) => names!.match(/[\w$]+/g) ?? []));
    for (const { file, format, code } of transformed) {
      if (format === 'script') builder.addScript(file, code);
      else builder.addModule(file, withPassedTypes(file, code, passed));
    }
    for (const { importer, edge, isRequire } of links) {
      const [{ specifier, saysJson }, target, code] = [edge, edge.target!, modules.get(importer)];
      const isBareJson = !isRequire && target.endsWith('.json') && !saysJson;
      if (isBareJson) builder.addJson(target);
      const isForNode =
        (isRequire || !asBundler) &&
        !edge.isAlias &&
        !needsTransform(importer) &&
        !isBareJson &&
        isFoundByNode(importer, edge);
      if (specifier === '' || (isForNode && (isRequire || builder.table.scripts[target] === undefined)))
        continue;
      if (isRequire) builder.redirect('requires', importer, specifier, target);
      else builder.redirectLeniently(importer, code ?? readFileSync(importer, 'utf8'), specifier, target);
    }
  }

  private codeOf(file: string, format: Format): Promise<string> {
    const transform = async (): Promise<string> => {
      const { outputFiles } = await build({
        ...esbuildOptions,
        ...{ entryPoints: [file], outfile: `${file}.js`, sourcemap: 'inline', sourcesContent: false },
        ...(format === 'script' && { format: 'cjs' }),
      }).catch((error: unknown) => Promise.reject(new Error(problemOf(error))));
      return outputFiles[0]!.text;
    };
    const key = `${format} ${file}`;
    if (!this.codes.has(key)) this.codes.set(key, transform());
    return this.codes.get(key)!;
  }
}
