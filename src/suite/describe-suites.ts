import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { outlineSchema } from '../config/outline.js';
import { faultOf, type Fault } from '../faults.js';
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

/** Its problem, without the words that name the file. */
export function faultOfSuite({ problem, module }: Suite): Fault | undefined {
  const cause = problem?.replace(/^[^]*?(because |: )/, (start) => (start.includes(module) ? '' : start));
  return faultOf({ error: cause?.replace(/\.$/, '') });
}

function alsoText({ notes }: DescribedSuite): string {
  return notes.map((note) => ` Also, ${note}.`).join('');
}

/** What Node says of imports that only a bundler can link. */
const unlinked =
  /Named export '.*' not found|does not provide an export named|Cannot find module|Directory import/;
const slowLoadSeconds = 4;

async function describe(
  request: SuiteRequest,
  loader: SuiteLoader,
  options: Options,
  cwd: string | undefined,
  asBundler = false,
): Promise<DescribedSuite> {
  const { module, spell = [], isBuiltIn = false } = request;
  const { settings, timeoutSeconds } = options;
  const suite: DescribedSuite = { module, isBuiltIn, files: [], notes: [], tests: [] };
  let worker: WorkerProcess | undefined;
  let outlines: unknown[];
  try {
    if (!existsSync(module)) throw new Error('it does not exist');
    if (!isBuiltIn) Object.assign(suite, await loader.loadingOf(module, asBundler));
    const file = { module, loading: suite.loading, isStudy: isBuiltIn };
    worker = new WorkerProcess({ ...settings, file, timeoutSeconds, cwd });
    const start = performance.now();
    const found = await worker.call('describe', { ...file, spell, patienceMs: (1000 * timeoutSeconds) / 3 });
    suite.notes.push(...found.notes);
    const seconds = (performance.now() - start - (found.idleMs ?? 0)) / 1000;
    if (seconds > slowLoadSeconds)
      suite.notes.push(
        `it takes ${seconds.toFixed(0)} s to load, which a gate pays in ten processes or more for each of its series`,
      );
    suite.files = await worker.call('files', null);
    suite.problem =
      found.stoppedBy &&
      `In the suite ${module}, any later tasks were not collected, because ${found.stoppedBy}.`;
    outlines = found.outlines;
  } catch (error) {
    const cause = messageOf(error).replace(/\.$/, '');
    if (!asBundler && !isBuiltIn && unlinked.test(cause))
      return await describe(request, loader, options, cwd, true);
    const isEmpty = cause.includes(notASuite);
    const advice = isEmpty && startsProcesses(readFileSync(module, 'utf8')) ? ` ${exposingAdvice}` : '';
    return {
      ...suite,
      isEmpty,
      problem: `Cannot load the suite ${module}: ${cause}.${advice}${alsoText(suite)}`,
    };
  } finally {
    await worker?.stop();
  }
  if (outlines.length === 0 && suite.problem === undefined) {
    const advice = startsProcesses(readFileSync(module, 'utf8'))
      ? exposingAdvice
      : 'Are all skipped, or is run() never called?';
    return {
      ...suite,
      isEmpty: true,
      problem: `The suite ${module} ran no benchmark. ${advice}${alsoText(suite)}`,
    };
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
  const loader = new SuiteLoader(options, cwd);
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
