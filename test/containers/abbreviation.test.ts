import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abbreviateString } from '../../containers/common/abbreviation.js';

const unit = fc.constantFrom(
  ...[0, 1, 0x61, 0x7f, 0x80, 0xfe, 0xff, 0x100, 0xffff].map((code) => String.fromCharCode(code)),
);
const text = fc.string({ unit, maxLength: 6 });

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
