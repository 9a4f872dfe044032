// What a series uses besides the functions that were seen to run. A trace is short, so whatever its repeated work
// names counts as called: a rare branch needs no luck to be found. Names are matched as text, which errs towards more.
import type { Outline } from './outline.js';
import type { Unit } from './units.js';

export interface TracedScript {
  outline: Outline;
  /** All that ran, the top level included; and those that ran in the repeated calls. */
  ran: ReadonlySet<Unit>;
  work: ReadonlySet<Unit>;
  /** The exports that any importer may read without naming them. */
  exposed: readonly Unit[];
  /** Its callbacks are the suite's tasks, of which only one is measured. */
  holdsTasks: boolean;
}

export interface LiveCode {
  /** What the repeated work may come to run or read. */
  callable: Set<Unit>;
  /** What any code that ran names, directly or through constants. */
  named: Set<Unit>;
}

function runs({ kind }: Unit): boolean {
  return kind === 'function' || kind === 'fields';
}

class Search {
  readonly found = new Set<Unit>();
  private readonly asked = new Map<TracedScript | undefined, Set<string>>();
  private readonly pending: [TracedScript, string][] = [];
  private readonly aliases = new Map<TracedScript, Map<string, string[]>>();
  private waiting: [TracedScript, Unit][] = [];

  constructor(
    private readonly scripts: readonly TracedScript[],
    private readonly followsCalls: boolean,
  ) {
    for (const script of followsCalls ? scripts : []) {
      const own = new Map<string, string[]>();
      for (const { aliases } of script.ran)
        for (const [name, mention] of aliases) (own.get(name) ?? own.set(name, []).get(name)!).push(mention);
      this.aliases.set(script, own);
    }
  }

  ask(script: TracedScript, names: Iterable<string>): void {
    for (const name of names) this.pending.push([script, name]);
  }

  /** A function that is offered waits until it can exist: until its maker, or the function around it, is found too. */
  offer(script: TracedScript, unit: Unit): void {
    if (!this.found.has(unit)) this.waiting.push([script, unit]);
  }

  enter(script: TracedScript, unit: Unit): void {
    if (this.found.has(unit)) return;
    this.found.add(unit);
    if (runs(unit) && !this.followsCalls) return;
    this.ask(script, unit.mentions);
    if (runs(unit)) for (const child of unit.children) this.enter(script, child);
  }

  finish(): Set<Unit> {
    for (let count = -1; count !== this.found.size || this.pending.length > 0;) {
      count = this.found.size;
      for (let next = this.pending.pop(); next; next = this.pending.pop()) this.answer(...next);
      this.waiting = this.waiting.filter(([script, unit]) => {
        const isLive = (other: Unit): boolean =>
          script.ran.has(other) || (this.followsCalls && this.found.has(other));
        const { parent, makers } = unit;
        const exists =
          (!runs(parent!) || isLive(parent!)) &&
          (makers.length === 0 || makers.some(isLive) || script.ran.has(unit));
        if (exists) this.enter(script, unit);
        return !exists;
      });
    }
    return this.found;
  }

  private answer(asker: TracedScript, name: string): void {
    const scope = name.startsWith('.') ? undefined : asker;
    const asked = this.asked.get(scope) ?? this.asked.set(scope, new Set()).get(scope)!;
    if (asked.has(name)) return;
    asked.add(name);
    for (const script of scope ? [scope] : this.scripts) {
      for (const unit of script.outline.byName.get(name) ?? []) this.offer(script, unit);
      this.ask(script, this.aliases.get(script)?.get(name) ?? []);
    }
  }
}

export function liveCodeOf(scripts: readonly TracedScript[]): LiveCode {
  const [calls, uses] = [new Search(scripts, true), new Search(scripts, false)];
  for (const script of scripts) {
    for (const unit of script.work) calls.enter(script, unit);
    for (const unit of script.exposed) uses.enter(script, unit);
    for (const unit of script.ran) uses.ask(script, unit.mentions);
    if (script.holdsTasks) continue;
    // A listener or a timer is called by code that never names it.
    for (const unit of script.ran) calls.ask(script, unit.handsOver);
    for (const unit of script.outline.units.values())
      if (runs(unit) && unit.names.length === 0) calls.offer(script, unit);
  }
  return { callable: calls.finish(), named: uses.finish() };
}
