import { readFileSync } from 'node:fs';
import nodeModule, { type SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

export interface LocatedMap {
  map: SourceMap;
  /** The URL that the map's sources are relative to. */
  base: URL;
}

/** Lines and columns count from 0. */
export interface Origin {
  file: string;
  line: number;
  column: number;
}

/**
 * Returns the map that a script names, whether inline or in a file, or undefined if none can be read. Pass `text` for a
 * script that was transformed.
 */
export function sourceMapOf(script: string, text?: string): LocatedMap | undefined {
  try {
    const link = [
      ...(text ?? readFileSync(script, 'utf8')).matchAll(/^\/\/[#@] sourceMappingURL=(\S+)/gm),
    ].at(-1)![1]!;
    const isInline = link.startsWith('data:');
    const base = new URL(isInline ? '' : link, pathToFileURL(script));
    const json = isInline ? Buffer.from(link.slice(link.indexOf(',') + 1), 'base64') : readFileSync(base);
    const payload = JSON.parse(json.toString()) as SourceMapPayload;
    const { sourceRoot } = payload;
    return {
      map: new nodeModule.SourceMap(payload),
      base: sourceRoot ? new URL(sourceRoot.replace(/\/?$/, '/'), base) : base,
    };
  } catch {
    return undefined;
  }
}

/** Some bundlers name sources by a scheme of their own. */
function fileOf(source: string, base: URL): string {
  const url = new URL(source, base);
  return url.protocol === 'file:' ? fileURLToPath(url) : url.pathname.slice(1);
}

export function sourcesIn(located: LocatedMap | undefined): string[] {
  // An index map has `sections` in place of `sources`.
  const { sources = [] } = (located?.map.payload ?? {}) as Partial<SourceMapPayload>;
  return sources.map((source) => fileOf(source, located!.base));
}

export function originIn({ map, base }: LocatedMap, line: number, column: number): Origin | undefined {
  const { originalSource, originalLine, originalColumn } = map.findEntry(
    line,
    column,
  ) as Partial<SourceMapping>;
  if (originalSource === undefined) return undefined;
  return { file: fileOf(originalSource, base), line: originalLine!, column: originalColumn! };
}
