// The first call of a series, in a process that has done nothing but load its suite.
import type { Measurable } from '../../protocol.js';
import { isNode } from '../../system/runtime.js';
import { bytesDuring } from '../allocation.js';
import { onlyImports } from '../cached-imports.js';
import { Calls } from '../calls.js';
import { isChecksum } from '../case-checks.js';
import { inputsFor } from '../inputs.js';
import { caseFrom } from '../open-case.js';
import { forgetPrinting, refusePrinting } from '../printing.js';
import { steady } from './steady.js';
import type { Measurer, Subject } from './subject.js';
import { now } from '../real-time.js';

async function costOf(work: () => Promise<unknown>): Promise<{ ms: number; allocated: number | undefined }> {
  let ms = 0;
  const timed = async (): Promise<void> => {
    const start = now();
    await work();
    ms = now() - start;
  };
  let allocated: number | undefined;
  if (isNode) allocated = Math.max(await bytesDuring(timed), 0);
  else await timed();
  return { ms, allocated };
}

async function prepare(
  { series, assignment, toClose, hasChecksums }: Subject,
  size: number,
): Promise<Measurable> {
  const inputs = inputsFor(assignment, size);
  let result: unknown;
  forgetPrinting();
  // Only calling the series shows whether it is the work or makes a case, so that call is timed too.
  let cost = await costOf(
    async () => (result = typeof series === 'function' ? await series(inputs) : series),
  );
  // A module may export anything, a `run` included.
  const opened = await caseFrom(onlyImports(series) ? undefined : result, series, inputs, 'run');
  const { made, ops, warnings } = opened;
  if (made.close) toClose.push(made);
  if (opened.isBare) refusePrinting();
  else {
    const calls = new Calls(made);
    await calls.setUp(1);
    cost = await costOf(() => calls.runAsync(1));
    await calls.tearDown();
    result = calls.latest;
  }
  const checksum = hasChecksums && isChecksum(result) ? String(result) : '';
  return {
    checksum,
    ops,
    elapsedMs: cost.ms,
    time: (1e6 * cost.ms) / ops,
    allocated: cost.allocated,
    warnings,
  };
}

export const cold: Measurer = { prepare, stepToTrace: steady.stepToTrace };
