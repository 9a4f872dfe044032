import { createRequire } from 'node:module';
import type * as Sdsl from 'js-sdsl';

let loaded: typeof Sdsl | undefined;

/** js-sdsl stands in for the C++ standard library. Only the processes that measure it load it. */
export function sdsl(): typeof Sdsl {
  return (loaded ??= createRequire(import.meta.url)('js-sdsl') as typeof Sdsl);
}
