// The process that one series runs in. It answers its parent's requests, and does nothing in between.
import type { MemoryCase, Series, TimedCase } from '../../define.js';
import type { Assignment, Method, Prepared, Reply, RequestOf, ResultOf } from '../protocol.js';
import { BadCase, checkCase } from './case-checks.js';
import { inputsFor, TooFewWords } from './inputs.js';
import { loadBenchmarks, outlineOf } from './load-suite.js';
import { loadedFiles } from './loaded-files.js';
import { SliceTimer } from './slice-timer.js';
import { warmUp } from './warm-up.js';
import { checksumOf, weigh } from './weigh.js';

let assignment: Assignment;
let series: Series;
let sliceMs: number;
let warmUpSize: number | undefined;
const timers = new Map<number, SliceTimer>();

/** A suite may print while it loads. Only printing while it is measured spoils a result. */
async function loadQuietly(module: string): ReturnType<typeof loadBenchmarks> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = () => true;
  try {
    return await loadBenchmarks(module);
  } catch (error) {
    throw new BadCase(error instanceof Error ? error.message : String(error));
  } finally {
    process.stdout.write = write;
  }
}

function prepare(size: number): Prepared {
  const start = performance.now();
  const made = series(inputsFor(assignment, size));
  if (assignment.unit === 'bytes') {
    const ops = checkCase(made, 'build');
    const checksum = String(checksumOf(made as MemoryCase));
    const elapsedMs = performance.now() - start;
    const { bytes, warning } = weigh(made as MemoryCase, size);
    return { checksum, ops, elapsedMs, bytes: bytes / ops, warning };
  }
  const ops = checkCase(made, 'run');
  const timer = new SliceTimer(made as TimedCase, ops);
  timers.set(size, timer);
  return { checksum: String(timer.checksum), ops, elapsedMs: performance.now() - start };
}

const handlers: { [M in Method]: (request: RequestOf<M>) => ResultOf<M> | Promise<ResultOf<M>> } = {
  async describe({ module, spell }) {
    return (await loadQuietly(module)).map((benchmark) => outlineOf(benchmark, spell));
  },
  async load(request) {
    assignment = request;
    const candidates = (await loadQuietly(request.module)).filter(({ id }) => id === request.test);
    const lister = candidates.find((benchmark) => Object.hasOwn(benchmark.series, request.series));
    const found = lister
      ? lister.series[request.series]
      : candidates[0]?.legend?.resolve(request.series)?.series;
    if (found === undefined) throw new BadCase(`${request.module} no longer exports it`);
    series = found;
    warmUpSize = (lister ?? candidates[0])?.warmUpSize;
    return null;
  },
  prepare({ size }) {
    try {
      return prepare(size);
    } catch (error) {
      if (error instanceof TooFewWords) return { wordsAvailable: error.available };
      throw error;
    }
  },
  warmUp(request) {
    sliceMs = request.sliceMs;
    for (const size of timers.keys()) if (!request.sizes.includes(size)) timers.delete(size);
    // V8 compiles a lone closure against its captured values, as constants. A spare case prevents that, or a
    // run of one size would time other code than a run of several.
    const spareSize = warmUpSize ?? (timers.size === 1 ? request.sizes[0] : undefined);
    const extra =
      spareSize === undefined
        ? []
        : [new SliceTimer(series(inputsFor(assignment, spareSize)) as TimedCase, 1)];
    warmUp([...extra, ...timers.values()], request.warmupMs, sliceMs);
    return null;
  },
  slice: ({ size }) => timers.get(size)!.slice(sliceMs),
  files: loadedFiles,
};

function causeOf(error: unknown): string {
  if (error instanceof BadCase) return error.message;
  if (!(error instanceof Error)) return `it threw ${String(error)}`;
  const place = /([^/\\\s(]+:\d+):\d+\)?$/m.exec(error.stack ?? '')?.[1];
  return `it threw ${error.name}: ${error.message}${place === undefined ? '' : ` (${place})`}`;
}

function reply(message: Reply): void {
  process.send!(message);
}

async function answer({ method, request }: { method: Method; request: never }): Promise<void> {
  try {
    reply({ pbdsBench: true, result: await handlers[method](request) });
  } catch (error) {
    reply({ pbdsBench: true, error: causeOf(error) });
  }
}

process.on('message', (message) => void answer(message as Parameters<typeof answer>[0]));
process.on('uncaughtException', (error) => reply({ pbdsBench: true, error: causeOf(error) }));
process.on('disconnect', () => process.exit());
