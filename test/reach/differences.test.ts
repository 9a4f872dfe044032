import fc from 'fast-check';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { functionsIn } from '../../src/reach/functions.js';

function differing(one, other) {
  const before = new Map(functionsIn(other).map(({ key, spelling }) => [key, spelling]));
  return functionsIn(one).flatMap(({ key, label, spelling }) =>
    before.get(key) === spelling ? [] : [label],
  );
}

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
])('tells %s from %s', (one, other) => {
  expect(differing(one, other)).not.toEqual([]);
});

it('names each function as people would, and blames only the innermost for a change', () => {
  const text = (n) =>
    `class A { f() { [].map(() => ${n}); } } const b = () => {}; exports.c = function () {}; ({ d() {} });`;
  expect(functionsIn(text(1)).map(({ label }) => label)).toEqual(['A.f', 'A.f', 'b', 'c', 'd']);
  expect(differing(text(1), text(2))).toEqual(['A.f']);
});
