import { basename } from 'node:path';
import type { Bundle } from '../protocol.js';
import { originIn, sourceMapOf } from '../system/source-maps.js';

/** The file and line that threw, as the user wrote them. */
export function placeOf({ stack = '' }: Error, bundle: Bundle | undefined): string | undefined {
  const [, file, line, column] = /([^/\\\s(]+):(\d+):(\d+)\)?$/m.exec(stack) ?? [];
  if (file === undefined) return undefined;
  const map = bundle && file === basename(bundle.path) ? sourceMapOf(bundle.path) : undefined;
  const origin = map && originIn(map, Number(line) - 1, Number(column) - 1);
  return origin ? `${basename(origin.file)}:${origin.line + 1}` : `${file}:${line!}`;
}
