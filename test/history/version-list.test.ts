import { expect, it } from 'vitest';
import { chooseVersions, splitVersions } from '../../src/history/version-list.js';

const published = ['1.10.0', '1.2.0', '2.0.0-rc.1', '2.0.0', '2.1.0', '3.0.0'];
const choose = (wanted) => chooseVersions('p', wanted, published, { latest: '2.1.0' });

it.each([
  ['1.2.0..2.0.0', '1.2.0 1.10.0 2.0.0'],
  ['2..', '2.0.0 2.1.0 3.0.0'],
  ['1.10.0..latest', '1.10.0 2.0.0 2.1.0'],
  ['3.0.0, 2.0.0-rc.1,1.2.0', '1.2.0 2.0.0-rc.1 3.0.0'],
  ['>=2 <3', '2.0.0 2.1.0'],
  ['1.2.0 - 1.10.0', '1.2.0 1.10.0'],
])('reads %s', (wanted, versions) => expect(choose(wanted).join(' ')).toBe(versions));

it.each([
  ['1.2.0', 'needs two'],
  ['1.2.0,1.3.0', "no published version '1.3.0'. They run from 1.2.0 to 3.0.0"],
  ['3..1', 'no published version'],
  ['soon', 'neither a version nor a range'],
  ['', 'neither a version nor a range'],
])('refuses %j', (wanted, cause) => expect(() => choose(wanted)).toThrow(cause));

it('parts a package from its versions', () => {
  expect(['@a/b@1..2', 'a.b@^1', '1..2'].map(splitVersions)).toEqual([
    { name: '@a/b', wanted: '1..2' },
    { name: 'a.b', wanted: '^1' },
    { name: undefined, wanted: '1..2' },
  ]);
});

it('takes only the pre-release that ends a range', () => {
  const published = ['1.0.0', '2.0.0-rc.1', '2.0.0-rc.10', '2.0.0-rc.11'];
  expect(chooseVersions('a', '1.0.0..2.0.0-rc.10', published, {})).toEqual(['1.0.0', '2.0.0-rc.10']);
});
