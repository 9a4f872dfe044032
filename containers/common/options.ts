/** Refuses misspelt options, which would otherwise select a default in silence. */
export function checkOptionNames(options: object, known: readonly string[]): void {
  if (typeof options !== 'object') {
    throw new TypeError(`Options must be an object with any of: ${known.join(', ')}.`);
  }
  for (const name in options) {
    if (!known.includes(name)) throw new TypeError(`Unknown option '${name}'. Use: ${known.join(', ')}.`);
  }
}

export function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new RangeError(`Option ${option} must be '${choices.join("' or '")}', not '${value}'.`);
  }
}

/** A value as an error message shows it, so that '2', 2n and 2 can be told apart. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `the string '${value.slice(0, 40)}'`;
  if (typeof value === 'bigint') return `the bigint ${value}n`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return Object(value) === value ? `a value of type ${typeof value}` : String(value);
}

/** An option may always be undefined. */
export function checkType(option: string, value: unknown, type: 'function' | 'number' | 'boolean'): void {
  if (value !== undefined && typeof value !== type)
    throw new TypeError(`Option ${option} must be a ${type}, not ${shown(value)}.`);
}

export function checkFunction(option: string, value: unknown): void {
  checkType(option, value, 'function');
}

/** For a policy that is an object. It may have members of its own, but none that looks like an optional method that it lacks. */
export function checkMethods(
  option: string,
  policy: unknown,
  needed: readonly string[],
  optional: readonly string[] = [],
): void {
  const methods = Object(policy) as Record<string, unknown>;
  if (needed.some((name) => typeof methods[name] !== 'function'))
    throw new TypeError(`Option ${option} needs the functions ${needed.join(' and ')}.`);
  for (const name of optional) {
    checkFunction(`${option}.${name}`, methods[name]);
    const members = [methods, Object.getPrototypeOf(methods) ?? {}].flatMap(Object.getOwnPropertyNames);
    const isAlike = (member: string): boolean =>
      [name.slice(0, 6), name.slice(-6)].some((part) => member.toLowerCase().includes(part.toLowerCase()));
    const misspelt = members.find(
      (one) => typeof methods[one] === 'function' && !needed.includes(one) && isAlike(one),
    );
    if (methods[name] === undefined && misspelt !== undefined)
      throw new TypeError(`Option ${option} has the unknown function ${misspelt}. Did you mean ${name}?`);
  }
}

/** The `answer` of a policy's function that was asked yes or no. */
export function checkedAnswer(name: string, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  throw new TypeError(`The ${name} function returned ${typeof answer}. It must return true or false.`);
}

export function checkCallback(method: string, callback: unknown): void {
  if (typeof callback !== 'function')
    throw new TypeError(`${method} needs a function, not ${typeof callback}.`);
}

/** Refuses a constructor's first argument if it is not iterable. It is most often the options. */
export function checkIterable(container: object, items: unknown): void {
  if (typeof items === 'string' || Symbol.iterator in Object(items)) return;
  const { name } = container.constructor;
  throw new TypeError(
    `The first argument of ${name} is what it starts with, and must be iterable. ` +
      `Options go second: new ${name}([], { … }).`,
  );
}

/** Whether a constructor's first argument is absent, or the empty array that stands before options. */
export function isNothing(items: unknown): items is undefined | null {
  return items === undefined || items === null || (Array.isArray(items) && items.length === 0);
}
