import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { loadCorpus } from '../../src/config/corpus.js';
import { seededInts } from '../../src/system/random.js';
import { folderWith } from '../support/files.js';

function read(content, warnings = []) {
  const { lines } = loadCorpus(join(folderWith({ 'a.txt': content }), 'a.txt'), (warning) =>
    warnings.push(warning),
  );
  return lines.split('\n').slice(0, -1);
}

const text = '“Café œuvre”—it’s naïve,\nŠtep 42\n';
const words = ['Café', 'œuvre', "it's", 'naïve', 'Štep', '42'];

describe('a corpus', () => {
  it.each([
    ...['utf-8', 'utf-16le', 'utf-16be'].flatMap((encoding) => [
      [encoding, true],
      [encoding, false],
    ]),
    ['utf-32le', true],
    ['windows-1252', false],
  ])('gives the same words in %s, mark: %s', (encoding, addBOM) => {
    const warnings = [];
    for (const end of ['\n', '\r\n', '\r'])
      expect(read(iconv.encode(text.replaceAll('\n', end), encoding, { addBOM }), warnings)).toEqual(words);
    expect(warnings.length > 0).toBe(encoding === 'windows-1252');
  });

  it('gives the same words with accents decomposed', () =>
    expect(read(text.normalize('NFD'))).toEqual(words));

  it('keeps words in any script whole', () => {
    const scripts = ['Привет', 'नमस्ते', 'می‌خواهم', 'שָׁלוֹם'.normalize(), '東京', '한국어', '𠮷野家', 'สวัสดี'];
    expect(read(scripts.join(' '))).toEqual(scripts);
    expect(read(iconv.encode(scripts.join(' '), 'utf-16le'))).toEqual(scripts);
  });

  it('gives a word list back line for line', () =>
    expect(read('I\nof\nOF\nof\na')).toEqual(['I', 'of', 'OF', 'of', 'a']));

  it('keeps its words where one stray byte follows UTF-8', () =>
    expect(read(Buffer.concat([Buffer.from(text.repeat(3)), Buffer.of(0xe9)]))).toEqual([
      ...words,
      ...words,
      ...words,
    ]));

  it('reads English UTF-8 that has a single accent as UTF-8', () =>
    expect(read('the other things that there are in the world are naïve').at(-1)).toBe('naïve'));

  it('reads a code page other than Windows-1252, and says which', () => {
    const warnings = [];
    const sentence = 'Вчера вечером мы долго говорили о том что надо сделать на этой неделе';
    expect(read(iconv.encode(sentence, 'windows-1251'), warnings)).toEqual(sentence.split(' '));
    expect(warnings).toEqual([expect.stringContaining('windows-1251')]);
  });

  it('is refused if it is binary', () => {
    const noise = Buffer.from(Int32Array.from({ length: 2000 }, seededInts(1)).buffer);
    for (const bytes of [noise, noise.filter(Boolean), Buffer.alloc(100)])
      expect(() => read(bytes)).toThrow('is binary');
  });

  it('is Moby-Dick by default', () => expect(loadCorpus().lines.slice(0, 16)).toBe('Call\nme\nIshmael\n'));
});
