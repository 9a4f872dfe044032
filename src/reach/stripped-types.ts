// TypeScript as Node itself runs it: with blanks in place of its types, and comments at its end that name the file.
import module from 'node:module';
import { pathToFileURL } from 'node:url';

/** Undefined where this Node cannot do that, or the file needs more than blanks. */
export function strippedText(file: string, text: string): string | undefined {
  const { stripTypeScriptTypes } = module as { stripTypeScriptTypes?: (code: string) => string };
  if (!/\.[cm]?ts$/.test(file) || stripTypeScriptTypes === undefined) return undefined;
  // Its warning that it is experimental would mean nothing to the user.
  const emitWarning = process.emitWarning.bind(process);
  process.emitWarning = () => undefined;
  try {
    return stripTypeScriptTypes(text);
  } catch {
    return undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** Whether V8 was given `text` and those comments, to judge by the length. CommonJS has two of them. */
export function isStrippedLength(file: string, text: string, length: number | undefined): boolean {
  const comment = `\n\n//# sourceURL=${pathToFileURL(file).href}`;
  return [1, 2].some((count) => length === text.length + count * comment.length);
}
