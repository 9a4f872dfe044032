import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { limits } from '../system/limits.js';
import { builtFile } from '../system/package-info.js';
import { encodingWarning, readText } from '../system/read-text.js';
import { UserError } from '../system/user-error.js';

export interface Corpus {
  name: string;
  /** The hash is of the words, so the same text has the same hash however it was saved. */
  sha256: string;
  count: number;
  /** Each word, followed by a newline. One string takes a tenth of the memory of an array of them. */
  lines: string;
}

// Letters and digits of any script, with their marks. An apostrophe or a joiner between them stays in the word.
const wordPattern =
  /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:['’\u200c\u200d]\p{M}*[\p{L}\p{N}][\p{L}\p{M}\p{N}]*)*/gu;

/** The words of `text`, each followed by a newline. */
export function wordLines(text: string): string {
  const chunks: string[] = [];
  let words: string[] = [];
  // Soft hyphens are invisible, and must not break a word.
  for (const [word] of text.replaceAll('\u00ad', '').normalize('NFC').matchAll(wordPattern)) {
    if (words.push(`${word.replaceAll('’', "'")}\n`) < 65_536) continue;
    chunks.push(words.join(''));
    words = [];
  }
  return chunks.join('') + words.join('');
}

function readWordLines(path: string, warn: (message: string) => void): string {
  const read = readText(path, 'corpus', limits.corpusBytes);
  const { text } = read;
  const sample = text.slice(0, 65_536);
  const oddities = sample.match(/[^\P{Cc}\s\u0085]|[\ufffd\p{Co}]/gu)?.length ?? 0;
  if (text.includes('\0') || oddities > 1 + sample.length / 200 || sample.startsWith('%PDF-')) {
    throw new UserError(`The corpus ${path} is binary, not text. Save it as plain text in UTF-8.`);
  }
  const warning = encodingWarning(path, read);
  if (warning) warn(warning);
  return wordLines(text);
}

/** Loads the text at `path`, or by default Moby-Dick. */
export function loadCorpus(path: string | undefined, warn: (message: string) => void): Corpus {
  const lines =
    path === undefined
      ? readText(builtFile('moby-dick.txt'), 'corpus', limits.corpusBytes).text
      : readWordLines(path, warn);
  let count = 0;
  for (let at = lines.indexOf('\n'); at >= 0; at = lines.indexOf('\n', at + 1)) count++;
  const sha256 = createHash('sha256').update(lines).digest('hex');
  return { name: path === undefined ? 'Moby-Dick' : basename(path), sha256, count, lines };
}

/** The first `count` lines, or all if there are fewer. */
export function firstLines({ lines }: Corpus, count: number): string {
  let end = 0;
  for (let taken = 0; taken < count && end < lines.length; taken++) end = lines.indexOf('\n', end) + 1;
  return lines.slice(0, end);
}

/** The first `count` distinct words, or all if there are fewer. */
export function firstDistinct({ lines }: Corpus, count: number): string[] {
  const words = new Set<string>();
  for (let start = 0; words.size < count && start < lines.length;) {
    const end = lines.indexOf('\n', start);
    words.add(lines.slice(start, end));
    start = end + 1;
  }
  return [...words];
}
