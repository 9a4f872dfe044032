// Everything that the CLI prints goes through this file. GitHub's runner treats a line that starts with `::`, and `##[`
// anywhere, as a command. In its logs, those are therefore spelled in a way that looks the same but is not a command.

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
