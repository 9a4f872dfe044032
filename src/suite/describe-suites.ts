import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { outlineSchema } from '../config/outline.js';
import { WorkerProcess } from '../measure/worker-process.js';
import { notASuite } from '../protocol.js';
import { validate } from '../system/read-json.js';
import { messageOf } from '../system/user-error.js';
import { SuiteLoader } from './loading/suite-loader.js';
import { exposingAdvice, startsProcesses } from './script-text.js';

export interface DescribedSuite extends Suite {
  files: string[];
  /** What the file asks for and does not get. */
  notes: string[];
  /** It is sound, and has no tests. */
  isEmpty?: boolean;
}

export interface SuiteRequest {
  module: string;
  /** The series to ask a legend for by name. */
  spell?: string[];
  isBuiltIn?: boolean;
}

async function describe(
  { module, spell = [], isBuiltIn = false }: SuiteRequest,
  loader: SuiteLoader,
  { settings, timeoutSeconds }: Options,
  cwd: string | undefined,
): Promise<DescribedSuite> {
  const suite: DescribedSuite = { module, isBuiltIn, files: [], notes: [], tests: [] };
  let worker: WorkerProcess | undefined;
  let outlines: unknown[];
  try {
    if (!existsSync(module)) throw new Error('it does not exist');
    if (!isBuiltIn) Object.assign(suite, await loader.loadingOf(module));
    const file = { module, loading: suite.loading, isStudy: isBuiltIn };
    worker = new WorkerProcess({ ...settings, file, timeoutSeconds, cwd });
    const found = await worker.call('describe', { ...file, spell, patienceMs: (1000 * timeoutSeconds) / 3 });
    suite.notes.push(...found.notes);
    suite.files = await worker.call('files', null);
    suite.problem =
      found.stoppedBy &&
      `In the suite ${module}, any later tasks were not collected, because ${found.stoppedBy}.`;
    outlines = found.outlines;
  } catch (error) {
    const cause = messageOf(error).replace(/\.$/, '');
    const isEmpty = cause.includes(notASuite);
    const advice = isEmpty && startsProcesses(readFileSync(module, 'utf8')) ? ` ${exposingAdvice}` : '';
    return { ...suite, isEmpty, problem: `Cannot load the suite ${module}: ${cause}.${advice}` };
  } finally {
    await worker?.stop();
  }
  if (outlines.length === 0 && suite.problem === undefined) {
    const advice = startsProcesses(readFileSync(module, 'utf8'))
      ? exposingAdvice
      : 'Are all skipped, or is run() never called?';
    const reasons = suite.notes.map((note) => ` Also, ${note}.`).join('');
    return { ...suite, isEmpty: true, problem: `The suite ${module} ran no benchmark. ${advice}${reasons}` };
  }
  const source = (index: number): string =>
    outlines.length > 1 ? `${module}, benchmark ${index + 1}` : module;
  return {
    ...suite,
    tests: outlines.map((outline, index) => validate(outlineSchema, outline, source(index))),
  };
}

/** Lists each module's tests from a process of its own, so that no user's code runs in this one. */
export async function describeSuites(
  requests: readonly SuiteRequest[],
  options: Options,
  cwd?: string,
): Promise<DescribedSuite[]> {
  const loader = new SuiteLoader(options);
  const describeOne = (request: SuiteRequest): Promise<DescribedSuite> =>
    describe(request, loader, options, cwd);
  const atOnce = Math.min(options.jobs ?? Infinity, availableParallelism(), requests.length);
  try {
    const limit = pLimit(Math.max(atOnce, 1));
    const settled = await Promise.allSettled(requests.map((request) => limit(describeOne, request)));
    const suites: DescribedSuite[] = [];
    for (const [index, outcome] of settled.entries()) {
      if (outcome.status === 'rejected') throw outcome.reason;
      // Two files may have met at a port.
      const mayHaveClashed =
        atOnce > 1 && /EADDRINUSE|EEXIST|EBUSY|ENOENT|locked/.test(outcome.value.problem ?? '');
      suites.push(mayHaveClashed ? await describeOne(requests[index]!) : outcome.value);
    }
    return suites;
  } finally {
    await loader.close();
  }
}
