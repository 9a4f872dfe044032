// Makes and fills any of the library's containers, for the tests that hold for all of them.
import * as lib from '../../containers/index.js';

export const classNames = Object.keys(lib).filter((name) => /^[A-Z]/.test(name));

export function usersOf(name) {
  const hasValues = /Map|Queue/.test(name);
  const keyOf = (text) => (name.startsWith('Tuple') ? [parseInt(text, 36), 0] : text);
  return {
    keyOf,
    hasValues,
    make: (keys, value = 1) =>
      new lib[name](keys.map((key) => (hasValues ? [keyOf(key), value] : keyOf(key)))),
    add: (container, key) =>
      (container.set ?? container.add ?? container.push).call(
        container,
        keyOf(key),
        ...(hasValues ? [1] : []),
      ),
  };
}
