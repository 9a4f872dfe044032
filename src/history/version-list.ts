// Resolves the value of `--versions` to a list of versions.
import semver from 'semver';
import { limits } from '../system/limits.js';
import { UserError } from '../system/user-error.js';

/** Splits the value into the package's name, if it has one, and the rest. */
export function splitVersions(text: string): { name: string | undefined; wanted: string } {
  const [, name, wanted = text] = /^((?:@[\w.~-]+\/)?\w[\w.~-]*)@(.*)$/s.exec(text) ?? [];
  return { name, wanted };
}

/**
 * `wanted` is a list of versions, inclusive ranges written as A..B, and npm's ranges. A pre-release is included only if
 * it is named.
 */
export function chooseVersions(
  name: string,
  wanted: string,
  published: readonly string[],
  tags: Record<string, string>,
): string[] {
  const exact = (text: string): string => (Object.hasOwn(tags, text) ? tags[text]! : text);
  const chosen = wanted.split(',').flatMap((part) => {
    const item = part.trim();
    const ends = item.split('..').map(exact);
    const range =
      ends.length === 2 ? `${ends[0] ? `>=${ends[0]}` : ''} ${ends[1] ? `<=${ends[1]}` : ''}` : exact(item);
    if (item === '' || semver.validRange(range) === null)
      throw new UserError(
        `--versions: '${item}' is neither a version nor a range. Write it as [PACKAGE@]1.0.0..2.0.0, or as a list with commas.`,
      );
    const found = published
      .filter((version) => semver.satisfies(version, range))
      .filter((version) => !semver.prerelease(version) || range.split(/[^\w.-]+/).includes(version));
    if (found.length === 0)
      throw new UserError(
        `${name} has no published version '${item}'. They run from ${semver.sort([...published])[0]!} to ${semver.rsort([...published])[0]!}.`,
      );
    return found;
  });
  const versions = semver.sort([...new Set(chosen)]);
  if (versions.length < 2)
    throw new UserError(
      `--versions names only ${name}@${versions[0]!}, and a history needs two. Write it as 1.0.0..2.0.0.`,
    );
  if (versions.length > limits.versions)
    throw new UserError(
      `--versions names ${versions.length} versions, and the limit is ${limits.versions}. Narrow it.`,
    );
  return versions;
}
