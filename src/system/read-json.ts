import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { z } from 'zod';
import { encodingWarning, lineAt, readText } from './read-text.js';
import { suggest, UserError } from './user-error.js';

/** Reads JSON, which may have comments and trailing commas. */
export function readJson(
  path: string,
  what: string,
  maxBytes: number,
  warn?: (message: string) => void,
): unknown {
  const read = readText(path, what, maxBytes);
  const [{ text }, warning] = [read, encodingWarning(path, read)];
  if (warning !== undefined) warn?.(warning);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first === undefined) return value;
  const line = lineAt(text, first.offset);
  const problem = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new UserError(`${path}, line ${line}: ${problem}. The ${what} must be JSON.`);
}

/** The keys that `schema` allows in the object at `path`. */
function keysAt(schema: z.ZodType, path: readonly PropertyKey[]): string[] {
  const { def } = schema as {
    def: {
      innerType?: z.ZodType;
      element?: z.ZodType;
      valueType?: z.ZodType;
      shape?: Record<PropertyKey, z.ZodType>;
    };
  };
  if (def.innerType) return keysAt(def.innerType, path);
  const [key, ...rest] = path;
  if (key === undefined) return Object.keys(def.shape ?? {});
  const next = def.shape?.[key] ?? def.element ?? def.valueType;
  return next ? keysAt(next, rest) : [];
}

/** Checks `value`, or throws one line that names the source, the key and what was expected. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, source: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key is the likelier cause of a missing one.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
  const dotted = (...more: string[]): string => [...issue.path, ...more].map(String).join('.');
  if (issue.code === 'unrecognized_keys') {
    const key = issue.keys[0]!;
    throw new UserError(
      `${source}: unknown key '${dotted(key)}'. ${suggest(key, keysAt(schema, issue.path))}`,
    );
  }
  const message = (issue.code === 'invalid_key' ? issue.issues[0]! : issue).message.replace(
    /^Invalid input: /,
    '',
  );
  throw new UserError(`${source}: ${issue.path.length > 0 ? `key '${dotted()}': ` : ''}${message}.`);
}
