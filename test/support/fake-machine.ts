// A host with many CPUs, on which calls take simulated time side by side.
import { setImmediate } from 'node:timers/promises';
import { seededRandom } from '../../src/system/random.js';

/** `behave(assignment, machine)` runs for each process, and may give `startMs`, `slice` and `check`, which may throw. */
export function fakeMachine(jobs, behave = () => ({}), room = Infinity) {
  const machine = {
    jobs,
    room,
    random: seededRandom(1),
    clock: 0,
    alive: 0,
    mostAlive: 0,
    clashes: 0,
    processes: [],
  };
  const [busy, events] = [new Set(), []];
  machine.now = () => machine.clock;
  machine.launch = ({ assignment }, firstJob) => {
    const { startMs = 100, slice = () => 1, check } = behave(assignment, machine);
    const process = { ...assignment, job: firstJob, timedOn: new Set(), isAlive: true };
    machine.processes.push(process);
    machine.mostAlive = Math.max(machine.mostAlive, ++machine.alive);
    const taking = async (ms, answer) => {
      const { job } = process;
      if (busy.has(job)) machine.clashes++;
      busy.add(job);
      await new Promise((end) => events.push({ at: machine.clock + ms, end }));
      busy.delete(job);
      return answer;
    };
    const answers = {
      load: () => taking(startMs, null).then(check),
      prepare: () => ({ checksum: 'same', ops: 1, elapsedMs: 1 }),
      warmUp: () => ({ ms: 0 }),
      turn: ({ size }) => (
        process.timedOn.add(process.job),
        taking(1, [{ ms: slice(size), wallMs: 1, threadsMs: 0, calls: 1e6, setupMs: 0 }])
      ),
      beginSteps: () => false,
      isParallel: () => false,
      signs: () => ({ codeBytes: 0, memoryKb: 0, hasHugeFunction: false }),
      step: ({ size, count }) =>
        taking(1, { ms: count * slice(size), wallMs: 1, threadsMs: 0, calls: count, setupMs: 0 }),
      close: () => null,
      allocation: () => 0,
      files: () => [],
    };
    return {
      call: async (method, request) => answers[method](request),
      pause() {},
      moveTo: (job) => void (process.job = job),
      async stop() {
        if (process.isAlive) machine.alive--;
        process.isAlive = false;
      },
    };
  };
  /** Moves the clock on until `work` has ended. `onTick` is called at each step. */
  machine.run = async (work, onTick) => {
    let hasEnded = false;
    const ending = work.finally(() => (hasEnded = true));
    ending.catch(() => undefined);
    while ((await setImmediate(), !hasEnded)) {
      if (events.length === 0) throw new Error('Nothing is running, and the work has not ended.');
      machine.clock = Math.min(...events.map(({ at }) => at));
      onTick?.();
      for (const event of events.filter(({ at }) => at === machine.clock))
        events.splice(events.indexOf(event), 1)[0].end();
    }
    return ending;
  };
  return machine;
}
