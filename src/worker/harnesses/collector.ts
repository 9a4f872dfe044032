// What the stand-ins have in common. A file runs as it would under its own harness, but no task is run by it.
import { createHash } from 'node:crypto';
import type { Case } from '../../define.js';
import { BadCase } from '../case-checks.js';
import { limits } from '../../system/limits.js';

export interface Task {
  name: string;
  /** The names of the groups around it, outermost first. */
  group: readonly string[];
  /** Runs the task's one-off hooks. Only ever called in the task's own process. */
  open(): Case | Promise<Case>;
}

export interface Group {
  id: string;
  title: string;
  tasks: Map<string, Task>;
}

/** Thrown through a file's own code, to stop it where it would have run the wanted task. */
export class Halt extends Error {}

/** For a task that we cannot measure as its harness would. */
export function refusal(reason: string): never {
  throw new BadCase(reason);
}

/** Cuts a long text, and keeps it apart from others that start alike. */
function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 9).replace(/\p{Cs}$/u, '')}~${createHash('sha256').update(text).digest('hex').slice(0, 8)}`;
}

function firstFree(isTaken: (name: string) => boolean, nameFor: (suffix: number) => string): string {
  for (let count = 1; ; count++) if (!isTaken(nameFor(count))) return nameFor(count);
}

export class Collector {
  readonly groups: Group[] = [];
  /** What the file asked for and does not get. */
  readonly notes = new Set<string>();
  /** Whether the file has been given made-up results. */
  hasPretended = false;
  /** Resolves once the file has come to the wanted task. */
  readonly arrival: Promise<void>;
  found: Task | undefined;
  /** What the harness itself would do once the file has loaded. */
  afterLoad: (() => Promise<void>) | undefined;
  private arrive!: () => void;
  private readonly byPath = new Map<string, Group>();

  /** `stem` starts the id of each of the file's tests. */
  constructor(
    private readonly stem: string,
    private readonly wanted?: { test: string; series: string },
  ) {
    this.arrival = new Promise((resolve) => (this.arrive = resolve));
  }

  /**
   * Takes the tasks that the harness would now run. Returns true if the wanted one is among them: the file must
   * then go no further, since what follows may tear down what the task needs. Otherwise it gets made-up results.
   */
  take(tasks: readonly Task[]): boolean {
    if (this.found) return true;
    for (const task of tasks) {
      const group = this.groupFor(task.group);
      const plain = shortened(task.name.replace(/\p{Cc}+/gu, ' ').trim(), 190) || 'unnamed';
      const name = firstFree(
        (candidate) => group.tasks.has(candidate),
        (count) => (count === 1 ? plain : `${plain} (${count})`),
      );
      group.tasks.set(name, task);
      if (group.id === this.wanted?.test && name === this.wanted.series) this.found = task;
    }
    if (this.found) this.arrive();
    else this.hasPretended = true;
    return this.found !== undefined;
  }

  /** As `take`, for a harness that runs its tasks before it returns. */
  takeNow(tasks: readonly Task[]): void {
    if (this.take(tasks)) throw new Halt();
  }

  /** As `take`, for a harness that returns a promise. At the wanted task, that never settles. */
  takeLater(tasks: readonly Task[]): Promise<void> {
    return this.take(tasks) ? new Promise(() => undefined) : Promise.resolve();
  }

  private groupFor(path: readonly string[]): Group {
    const key = JSON.stringify(path);
    const known = this.byPath.get(key);
    if (known && known.tasks.size < limits.seriesCount) return known;
    const words = [this.stem, ...path].map((part) =>
      part.replace(/[^\p{L}\p{N}_.]+/gu, '-').replace(/^[-.]+|[-.]+$/g, ''),
    );
    const plain = shortened(words.filter(Boolean).join('.'), 100) || 'tasks';
    const id = firstFree(
      (candidate) => this.groups.some((other) => other.id.toLowerCase() === candidate.toLowerCase()),
      (count) => (count === 1 ? plain : `${plain}-${count}`),
    );
    const group = { id, title: path.join(' > ') || id, tasks: new Map<string, Task>() };
    this.groups.push(group);
    this.byPath.set(key, group);
    return group;
  }
}
