import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { outlineSchema } from '../config/outline.js';
import { faultOf, faultText, mayBeClash, type Fault } from '../faults.js';
import { WorkerProcess } from '../measure/worker-process.js';
import { notASuite } from '../protocol.js';
import { withFullStop } from '../report/wording.js';
import { validate } from '../system/read-json.js';
import { SuiteLoader } from './loading/suite-loader.js';
import { exposingAdvice, startsProcesses } from './script-text.js';

export interface DescribedSuite extends Suite {
  files: string[];
  /** What the file asks for that is not supported. */
  notes: string[];
  /** The file loads without an error, and has no tests. */
  isEmpty?: boolean;
}

export interface SuiteRequest extends Pick<Suite, 'module' | 'settings'> {
  /** The series to ask a legend for by name. */
  spell?: string[];
}

/** A whole sentence about the suite's fault. */
export function problemOf({ module, tests, fault }: Suite): string {
  const start =
    tests.length > 0
      ? `In the suite ${module}, any later tasks were not collected, because`
      : `Cannot load the suite ${module}:`;
  return `${start} ${withFullStop(faultText(fault!))}`;
}

/** Returns the same suite with no tests. Its notes may explain the fault, so they are appended to the fault's cause. */
function failed(suite: DescribedSuite, fault: Fault, advice: string | false): DescribedSuite {
  const sentences = [fault.cause.replace(/\.$/, ''), advice, ...suite.notes.map((note) => `Also, ${note}`)];
  return { ...suite, fault: { ...fault, cause: sentences.filter(Boolean).join('. ') } };
}

/** Node's error messages for imports that only a bundler can link. */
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
  const { module, spell = [] } = request;
  const isOfProject = request.settings.home === 'project';
  const { settings, timeoutSeconds } = options;
  const suite: DescribedSuite = { module, settings: request.settings, files: [], notes: [], tests: [] };
  let worker: WorkerProcess | undefined;
  let outlines: unknown[];
  try {
    if (!existsSync(module)) throw new Error('it does not exist');
    if (isOfProject) Object.assign(suite, await loader.loadingOf(module, asBundler));
    const file = { module, loading: suite.loading, settings: suite.settings };
    worker = new WorkerProcess({ ...settings, file, timeoutSeconds, cwd });
    const start = performance.now();
    const found = await worker.call('describe', { ...file, spell, patienceMs: (1000 * timeoutSeconds) / 3 });
    suite.notes.push(...found.notes);
    const seconds = (performance.now() - start - (found.idleMs ?? 0)) / 1000;
    if (seconds > slowLoadSeconds)
      suite.notes.push(
        `it takes ${seconds.toFixed(0)} s to load, and a gate loads it in ten or more processes for each series`,
      );
    suite.files = await worker.call('files', null);
    if (found.stoppedBy) suite.fault = { kind: 'broken', cause: found.stoppedBy, code: found.code };
    outlines = found.outlines;
  } catch (error) {
    const fault = faultOf(error);
    if (!asBundler && isOfProject && unlinked.test(fault.cause))
      return await describe(request, loader, options, cwd, true);
    const isEmpty = fault.code === notASuite.code;
    const advice = isEmpty && startsProcesses(readFileSync(module, 'utf8')) && exposingAdvice;
    return { ...failed(suite, fault, advice), isEmpty };
  } finally {
    await worker?.stop();
  }
  if (outlines.length === 0 && suite.fault === undefined) {
    const advice = startsProcesses(readFileSync(module, 'utf8'))
      ? exposingAdvice
      : 'Check that some task is not skipped, and that run() is called';
    return { ...failed(suite, { kind: 'broken', cause: 'it ran no benchmark' }, advice), isEmpty: true };
  }
  const source = (index: number): string =>
    outlines.length > 1 ? `${module}, benchmark ${index + 1}` : module;
  return {
    ...suite,
    tests: outlines.map((outline, index) => validate(outlineSchema, outline, source(index))),
  };
}

/** Lists each module's tests in a process of its own, so that none of the user's code runs in this one. */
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
      // Two files may have collided at a port, so this one is tried again alone.
      const mayHaveClashed = atOnce > 1 && mayBeClash(outcome.value.fault);
      suites.push(mayHaveClashed ? await describeOne(requests[index]!) : outcome.value);
    }
    return suites;
  } finally {
    await loader.close();
  }
}
