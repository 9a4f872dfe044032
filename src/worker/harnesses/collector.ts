// Collects the tasks of a file that runs under its own harness or under a stand-in. Neither of those runs any task.
import { createHash } from 'node:crypto';
import type { Case } from '../../define.js';
import { BadCase } from '../case-checks.js';
import { limits } from '../../system/limits.js';
import { halt } from './halt.js';
import { now } from '../real-time.js';

export interface Task {
  name: string;
  /** The names of the groups around it, outermost first. */
  group: readonly string[];
  /** Runs the task's one-off hooks. Only ever called in the task's own process. */
  open(): Case | Promise<Case>;
  /** The file's own hooks that follow the task. */
  finish?: () => unknown;
  /** The other tasks of its group, where some would be collected only after this one. */
  others?: () => Pick<Task, 'open'>[];
}

export interface Group {
  /** The group's name, reduced to the characters that a file name may have. Two groups can have the same id. */
  id: string;
  /** The id to use if two groups have the same one. Neither id depends on the order of the groups. */
  distinctId: string;
  /** A group with too many tasks is continued in further parts. */
  part: number;
  title: string;
  tasks: Map<string, Task>;
}

/** Refuses a task that we cannot measure as its harness would. */
export function refusal(reason: string): never {
  throw new BadCase(reason);
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

/** Shortens a long text, and keeps it distinct from others that start the same way. */
function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 9).replace(/\p{Cs}$/u, '')}~${digestOf(text)}`;
}

/** A file's name may have 255 bytes, and a letter up to four. */
function fitForFile(text: string): string {
  const short = shortened(text, 100);
  return Buffer.byteLength(short) > 245 ? shortened(text, 70) : short;
}

/** Stands for a part of a harness that we do not model. Any use of it is refused by its name. */
export function unmodelled(name: string): unknown {
  const refuse = (): never => refusal(`it uses ${name}, which is not available here`);
  return new Proxy(() => undefined, {
    apply: refuse,
    get: (_, key) => (typeof key === 'string' && key !== 'then' ? unmodelled(`${name}.${key}`) : undefined),
  });
}

/** Returns `modelled`, wrapped so that using any other key is refused. */
export function refusingOthers<T extends object>(name: string, modelled: T): T {
  return new Proxy(modelled, {
    get: (target, key) =>
      typeof key === 'symbol' || key === 'then' || key.startsWith('__') || key in target
        ? Reflect.get(target, key)
        : unmodelled(name + key),
  });
}

function firstFree(isTaken: (name: string) => boolean, nameFor: (suffix: number) => string): string {
  for (let count = 1; ; count++) if (!isTaken(nameFor(count))) return nameFor(count);
}

export class Collector {
  readonly groups: Group[] = [];
  /** What the file asked for that is not supported. */
  readonly notes = new Set<string>();
  /** Whether the file has been given made-up results. */
  hasPretended = false;
  /** Whether the hooks of a task are running. They see no results, and may need to write. */
  isInHooks = false;
  /** Resolves once the file has come to the wanted task. */
  readonly arrival: Promise<void>;
  found: Task | undefined;
  lastTaskAtMs = 0;
  /** Why some part of the file failed, if the harness went on with the rest. */
  failure: string | undefined;
  /** What the harness itself would do once the file has loaded. */
  afterLoad: (() => Promise<void>) | undefined;
  private readonly owners = new WeakMap<object, readonly string[]>();
  private unnamed = 0;
  private arrive!: () => void;
  private readonly byPath = new Map<string, Group>();

  /** `stem` starts the id of each of the file's tests. */
  constructor(
    private readonly stem: string,
    private readonly wanted?: { test: string; series: string },
  ) {
    this.arrival = new Promise((resolve) => (this.arrive = resolve));
  }

  get taskCount(): number {
    return this.groups.reduce((total, { tasks }) => total + tasks.size, 0);
  }

  /** The other tasks of the wanted one's group. */
  get others(): Pick<Task, 'open'>[] {
    const group = this.groups.find((one) => this.isWanted(one));
    return this.found?.others?.() ?? [...(group?.tasks.values() ?? [])].filter((task) => task !== this.found);
  }

  /**
   * Returns the id of the group's test. A process that stops at its task cannot know about later groups, so it uses the
   * id that it was asked for.
   */
  idOf(group: Group): string {
    if (this.isWanted(group)) return this.wanted!.test;
    const isShared = this.groups.some(
      (other) => other !== group && other.id.toLowerCase() === group.id.toLowerCase(),
    );
    return isShared ? group.distinctId : group.id;
  }

  private isWanted({ id, distinctId }: Group): boolean {
    return id === this.wanted?.test || distinctId === this.wanted?.test;
  }

  /** The group of a `Bench` or a `Suite`: its name, or else its number among those that have none. */
  groupOf(owner: object, name: unknown): readonly string[] {
    if (!this.owners.has(owner))
      this.owners.set(
        owner,
        typeof name === 'string' ? [name] : ++this.unnamed > 1 ? [String(this.unnamed)] : [],
      );
    return this.owners.get(owner)!;
  }

  /**
   * Takes the tasks that the harness would now run, and returns whether the wanted one is among them. If it is, the
   * file must go no further, since what follows may tear down what the task needs. Otherwise, the file gets made-up
   * results.
   */
  take(tasks: readonly Task[]): boolean {
    if (this.register(tasks)) this.arrive();
    return this.found !== undefined;
  }

  private register(tasks: readonly Task[]): boolean {
    if (this.found) return true;
    this.lastTaskAtMs = now();
    for (const task of tasks) {
      const group = this.groupFor(task.group);
      const plain = shortened(task.name.replace(/\p{Cc}+/gu, ' ').trim(), 190) || 'unnamed';
      const name = firstFree(
        (candidate) => group.tasks.has(candidate),
        (count) => (count === 1 ? plain : `${plain} (${count})`),
      );
      group.tasks.set(name, task);
      if (this.isWanted(group) && name === this.wanted?.series) this.found = task;
    }
    this.hasPretended ||= !this.found;
    return this.found !== undefined;
  }

  /** Does what `take` does, for a harness that runs its tasks before it returns. */
  takeNow(tasks: readonly Task[]): void {
    // A halt also drops the pending promise jobs, so the arrival must be signalled after it.
    if (this.register(tasks)) halt(this.arrive);
  }

  /** Does what `take` does, for a harness that returns a promise. At the wanted task, that promise never settles. */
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
    const part = (known?.part ?? 0) + 1;
    const id = (fitForFile(words.filter(Boolean).join('.')) || 'tasks') + (part > 1 ? `-${part}` : '');
    const distinctId = `${shortened(id, 60)}~${digestOf(key + String(part))}`;
    const group = { id, distinctId, part, title: path.join(' > ') || id, tasks: new Map<string, Task>() };
    this.groups.push(group);
    this.byPath.set(key, group);
    return group;
  }
}
