// The first call of a series, in a process that has done nothing but load its suite.
import type { Inputs, SeriesDefinition } from '../../define.js';
import type { Measurable } from '../../protocol.js';
import { isNode } from '../../system/runtime.js';
import { bytesDuring } from '../allocation.js';
import { onlyImports } from '../cached-imports.js';
import { Calls } from '../calls.js';
import { isChecksum } from '../case-checks.js';
import { inputsFor } from '../inputs.js';
import { caseFrom, type OpenCase } from '../open-case.js';
import { forgetPrinting, refusePrinting } from '../printing.js';
import { steady } from './steady.js';
import type { Measurer, Subject } from './subject.js';

interface Cost {
  ms: number;
  allocated: number | undefined;
}

async function costOf(work: () => Promise<unknown>): Promise<Cost> {
  let ms = 0;
  const timed = async (): Promise<void> => {
    const start = performance.now();
    await work();
    ms = performance.now() - start;
  };
  let allocated: number | undefined;
  if (isNode) allocated = Math.max(await bytesDuring(timed), 0);
  else await timed();
  return { ms, allocated };
}

/** Only calling the series shows whether it is the work or makes a case, so that call is timed too. */
async function callCold(
  series: SeriesDefinition,
  inputs: Inputs,
): Promise<Cost & OpenCase & { result: unknown }> {
  let result: unknown = series;
  forgetPrinting();
  const own = await costOf(
    async () => (result = typeof series === 'function' ? await series(inputs) : series),
  );
  // A module may export anything, a `run` included.
  const opened = await caseFrom(onlyImports(series) ? undefined : result, series, inputs, 'run');
  if (opened.isBare) {
    refusePrinting();
    return { ...own, ...opened, result };
  }
  const calls = new Calls(opened.made);
  await calls.setUp(1);
  const cost = await costOf(() => calls.runAsync(1));
  await calls.tearDown();
  return { ...cost, ...opened, result: calls.latest };
}

async function prepare(subject: Subject, size: number): Promise<Measurable> {
  const { series, assignment, toClose } = subject;
  const { made, ops, warnings, ms, allocated, result } = await callCold(series, inputsFor(assignment, size));
  if (made.close) toClose.push(made);
  const checksum = subject.hasChecksums && isChecksum(result) ? String(result) : '';
  return { checksum, ops, elapsedMs: ms, time: (1e6 * ms) / ops, allocated, warnings };
}

export const cold: Measurer = { prepare, stepToTrace: steady.stepToTrace };
