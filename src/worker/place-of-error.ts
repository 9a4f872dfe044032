import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTable, transformedText, type Loading } from '../protocol.js';
import { originIn, sourceMapOf } from '../system/source-maps.js';

/** The file and line that threw, as the user wrote them. */
export function placeOf({ stack = '' }: Error, loading: Loading | undefined): string | undefined {
  const [, place, line, column] = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/m.exec(stack) ?? [];
  if (place === undefined) return undefined;
  const file = place.startsWith('file:') ? fileURLToPath(place) : place;
  const text = transformedText(file, loading && readTable(loading));
  const map = text === undefined ? undefined : sourceMapOf(file, text);
  const origin = map && originIn(map, Number(line) - 1, Number(column) - 1);
  return origin ? `${basename(origin.file)}:${origin.line + 1}` : `${basename(file)}:${line!}`;
}
