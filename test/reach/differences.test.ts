import fc from 'fast-check';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { Script } from '../../src/reach/script.js';

const differing = (a, b) =>
  new Script('/a/x.js', a, '/a').changedBodies(new Script('/b/x.js', b, '/b')).map(({ label }) => label);

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', '1', "'1'", '1n', '/1/', '/1/g', 'null', 'this', '`1`', '[]', '[,]'),
    fc
      .tuple(
        fc.constantFrom(
          ...[
            '(#) + (@)',
            '(#) - (@)',
            '(#) ?? (@)',
            '(#)(@)',
            '(#)?.(@)',
            'new (#)(@)',
            '(#).a[@]',
            '(#)?.a[@]',
          ],
          ...[
            '[#, @]',
            '[...#, @]',
            '({ a: #, b: @ })',
            '({ [#]: @ })',
            '`${#}a${@}`',
            '(#) ? @ : a',
            'a = [#, b += @]',
          ],
        ),
        tie('expression'),
        tie('expression'),
      )
      .map(([form, x, y]) => form.replace(/[#@]/g, (hole) => (hole === '#' ? x : y))),
  ),
}));
const program = (body) => `export function f(a, b) { return ${body}; }\nexport function g() { return 0; }`;
const tidy = (text) => format(text, { parser: 'babel', printWidth: 20, semi: false });

it('finds a change in exactly the function whose code differs, however it is laid out', () =>
  fc.assert(
    fc.asyncProperty(expression, expression, async (x, y) => {
      const [one, other] = [await tidy(program(x)), await tidy(program(y))];
      expect(differing(program(x), `/* Why. */ ${program(` /* How. */ (${x}\n)`)}`)).toEqual([]);
      expect(differing(one, other)).toEqual(one === other ? [] : ['f']);
    }),
    { seed: 1, numRuns: 300 },
  ));

it.each([
  ['function f() {}', 'async function f() {}'],
  ['function f() {}', 'function* f() {}'],
  ['function f(a) {}', 'function f(a = 1) {}'],
  ['function f() {}', 'function f() { "use strict"; }'],
  ['class A { f() {} }', 'class A { static f() {} }'],
  ['class A { f() {} }', 'class A { get f() {} }'],
  ['class A { a; b; }', 'class A { b; a; }'],
  ['const a = 1;', 'let a = 1;'],
  ['import "a"; import "b";', 'import "b"; import "a";'],
  ['import { a } from "a";', 'import { b as a } from "a";'],
])('tells %s from %s', (one, other) => {
  expect(differing(one, other)).not.toEqual([]);
});

it.each([
  ['function f() {}', 'function f() {} function g() {}'],
  ['export const a = 1;', 'export const a = 1, b = 2;'],
  ['class A { f() {} g() {} }', 'class A { f() {} }'],
  ['function f(a) {}', 'function f(a, b) {}'],
])('counts going from %s to %s, and back, as a change of the top level', (one, other) => {
  expect([differing(one, other)[0], differing(other, one)[0]]).toEqual(['', '']);
});

it('has no answer for a changed file that does not parse', () => {
  expect(new Script('/x.js', 'function (', '/').changedBodies(new Script('/x.js', '', '/'))).toBeUndefined();
});
