import { stripVTControlCharacters } from 'node:util';
import type { Suite } from '../config/catalog.js';
import { readTable } from '../protocol.js';
import { shownPath } from '../system/paths.js';

/**
 * For each test id, the name that another harness's file gives to the group. If that name is missing or not unique, the
 * file's name is used.
 */
export function titlesOf(suites: readonly Suite[]): Record<string, string> {
  const tests = suites
    .filter(({ loading }) => loading && readTable(loading).isForeign)
    .flatMap(({ module, tests }) =>
      tests.map(({ id, title = id }) => ({
        id,
        title: stripVTControlCharacters(title),
        file: shownPath(module),
      })),
    );
  const named = tests.map(({ id, title, file }) => {
    const isClear = !/^\d+$/.test(title) && tests.filter((other) => other.title === title).length === 1;
    return [id, title === id ? file : isClear ? title : `${file} > ${title}`] as const;
  });
  return Object.fromEntries(
    named.filter(([, title]) => named.filter(([, other]) => other === title).length === 1),
  );
}
