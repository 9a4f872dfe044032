// All that the CLI prints goes through here. GitHub's runner obeys a line that starts with `::`, and `##[` anywhere,
// so in its logs those are spelled in a way that reads the same and is not obeyed.

const zeroWidthSpace = '\u200b';
const inertMarks: Partial<Record<string, string>> = { json: '#\\u0023[', junit: '#&#35;[' };

function inert(text: string, format = 'text'): string {
  if (process.env.GITHUB_ACTIONS !== 'true') return text;
  return text
    .replaceAll('##[', inertMarks[format] ?? `#${zeroWidthSpace}#[`)
    .replace(/^(\s*:):/gm, `$1${zeroWidthSpace}:`);
}

/** Writes data to stdout. */
export function writeOut(text: string, format?: string): void {
  process.stdout.write(inert(text, format));
}

export function writeError(text: string): void {
  process.stderr.write(inert(text));
}
