// Workers that compute their answers and advance a clock, so that scheduling and statistics can be tested exactly.
import { measureRound as measure } from '../../src/measure/kinds/index.js';
import { projectSettings } from '../../src/suite-settings.js';
import { seededRandom } from '../../src/system/random.js';

export const settings = {
  rounds: 5,
  passes: 4,
  sliceMs: 1,
  windowMs: 0,
  warmupMs: 10,
  memoryLimitMb: 64,
  nodeArgs: [],
};

export function participant(series, sizes, more = {}) {
  return {
    assignment: {
      module: '',
      test: 'fake',
      series,
      kind: 'steady',
      settings: projectSettings,
      tuning: projectSettings.tuning,
      ...more,
    },
    sizes,
  };
}

export const measureRound = (participants, chosen, host) => measure(participants, chosen, host, { job: 0 });

export function normal(random) {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** `behave(assignment)` runs for each process, and may give `prepare`, `slice` (its ms, and so its ns an op), `setupMs`, `warmed`, `allocates`, `allocated`, `codeBytes` after some ms, `startMs` and `more` of a slice's reply. */
export function fakeHost(behave, seed = 1) {
  const host = {
    jobs: 1,
    room: Infinity,
    random: seededRandom(seed),
    clock: 0,
    log: [],
    variations: [],
    flags: [],
    /** Turns during which another process had not been paused. */
    strays: 0,
    unpaused: new Set(),
    alive: 0,
    launched: 0,
    busy: 0,
    overlaps: 0,
  };
  host.now = () => host.clock;
  host.launch = ({ assignment, v8Flags }) => {
    host.flags.push(v8Flags);
    let workMs = 0;
    const {
      prepare,
      slice = () => 1,
      setupMs = 0,
      startMs = 50,
      warmed,
      allocates,
      more,
      allocated = 0,
      codeBytes = () => 0,
    } = behave(assignment);
    let [stopped, pinned] = [false, false];
    host.alive++;
    host.launched++;
    const answers = {
      load: ({ variation }) => void ((host.clock += startMs), host.variations.push(variation)),
      prepare: ({ size }) => ({ checksum: 'same', ops: 1, elapsedMs: 1, ...prepare?.(size) }),
      warmUp: () => ({ ms: 0, allocates, ...warmed }),
      close: () => null,
      allocation: () => allocated,
      turn: ({ size, count }) => Array.from({ length: count }, () => answers.slice(size)),
      files: () => [],
      beginSteps: () => false,
      isParallel: () => false,
      signs: () => ({ codeBytes: codeBytes(workMs), memoryKb: 0, hasHugeFunction: false }),
      step({ size, count }) {
        const whole = answers.slice(size);
        const ms = (whole.ms * count) / whole.calls;
        if (host.unpaused.size > 1) host.strays++;
        workMs += ms;
        Object.assign(host.log.at(-1), { count, ms });
        return { ...whole, ms, wallMs: ms, calls: count };
      },
      slice(size) {
        if (host.busy > 1) host.overlaps++;
        host.log.push({
          series: assignment.series,
          module: assignment.module,
          size,
          pinned,
          alive: host.alive,
        });
        const ms = slice(size, (host.clock += 1));
        return { ms, wallMs: 1.0625 * ms, threadsMs: 0, calls: 1e6, setupMs, ...more?.(size) };
      },
    };
    return {
      async call(method, request) {
        host.busy++;
        host.unpaused.add(answers);
        await null;
        try {
          return answers[method](request);
        } finally {
          host.busy--;
        }
      },
      pause: () => void host.unpaused.delete(answers),
      moveTo: () => void (pinned = true),
      async stop() {
        if (!stopped) host.alive--;
        stopped = true;
        host.unpaused.delete(answers);
      },
    };
  };
  return host;
}
