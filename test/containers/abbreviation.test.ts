import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abbreviateString, abbreviateStringWithMark } from '../../containers/common/abbreviation.js';

const letters = [0, 1, 0x61, 0x7f, 0x80, 0xfe, 0xff, 0x100, 0xffff].map((code) => String.fromCharCode(code));
const text = fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });

it('a string abbreviates to its first four units, up to one that needs more than a byte', () => {
  fc.assert(
    fc.property(text, (key) => {
      const units = [...key.slice(0, 4)].map((letter) => Math.min(letter.charCodeAt(0), 0xff));
      const bytes = Buffer.alloc(4);
      bytes.set(units.slice(0, units.indexOf(0xff) + 1 || 4));
      expect(abbreviateString(key)).toBe(bytes.readUInt32BE() - 2 ** 31);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('marked abbreviations keep the order of all short strings, and only unshared ones are even', () => {
  const longer = (keys) => keys.flatMap((key) => letters.map((letter) => key + letter));
  const byLength = [['']];
  while (byLength.length <= 5) byLength.push(longer(byLength.at(-1)));
  const sorted = byLength.flat().sort();
  const faults = sorted.slice(1).filter((key, index) => {
    const [before, own] = [sorted[index], key].map(abbreviateStringWithMark);
    return before > own || (before === own && own % 2 === 0);
  });
  expect(faults).toEqual([]);
  const marks = ['a', 'the', 'that', 'thatch', 'thé'].map((key) => abbreviateStringWithMark(key) & 1);
  expect(marks).toEqual([0, 0, 0, 1, 1]);
});
