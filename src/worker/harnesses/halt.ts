import { createRequire } from 'node:module';
import type * as Inspector from 'node:inspector';
import { isNode } from '../../system/runtime.js';
import { BadCase } from '../case-checks.js';

/**
 * Terminates the running JavaScript without running any `catch` or `finally`, as a debugger can. The process lives on,
 * and then calls `after`. This stops a file inside a harness that offers no promise to leave pending.
 */
export function halt(after: () => void): never {
  if (!isNode)
    throw new BadCase('only Node can stop a file inside a synchronous run. Use the asynchronous one');
  const session = new (createRequire(import.meta.url)('node:inspector') as typeof Inspector).Session();
  session.connect();
  setTimeout(() => {
    session.disconnect();
    after();
  });
  session.post('Runtime.terminateExecution');
  // V8 looks for the request at each turn of a loop.
  for (;;);
}
