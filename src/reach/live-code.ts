// What a series may call besides the functions that were seen to run. A trace is short, so whatever its repeated work
// names counts as called: a rare branch needs no luck to be found. Names are matched as text, which errs towards more.
import { append, type Body, type Outline } from './outline.js';

export interface TracedScript {
  outline: Outline;
  /** All that ran, the top level included; and those that ran in the repeated calls. */
  ran: ReadonlySet<Body>;
  work: ReadonlySet<Body>;
  /** What it hands over are the suite's tasks, of which only one is measured. */
  holdsTasks: boolean;
}

export function callableBodies(scripts: readonly TracedScript[]): Set<Body> {
  const [byName, aliases] = [new Map<string, Body[]>(), new Map<string, string[]>()];
  const [asked, offered, callable] = [new Set<string>(), new Array<Body>(), new Set<Body>()];
  const ran = new Set(scripts.flatMap((script) => [...script.ran]));
  /** By maker, those that wait until they can exist. */
  const waiting = new Map<Body, Body[]>();
  const ask = (name: string): void => {
    const names = [name];
    for (const next of names) {
      if (asked.has(next)) continue;
      asked.add(next);
      for (const body of byName.get(next) ?? []) offered.push(body);
      for (const meant of aliases.get(next) ?? []) names.push(meant);
    }
  };
  for (const { outline } of scripts) {
    for (const body of outline.bodies.values()) for (const name of body.names) append(byName, name, body);
    for (const [name, meant] of outline.aliases) for (const one of meant) append(aliases, name, one);
  }
  for (const script of scripts) {
    for (const body of script.outline.hasEval ? script.outline.bodies.values() : script.work)
      offered.push(body);
    // Set-up has made its calls. But it may have left a listener or a timer, which is called by code that never names it.
    for (const { handsOver, children } of script.holdsTasks ? [] : script.ran) {
      handsOver.forEach(ask);
      for (const child of children) if (child.names.length === 0) offered.push(child);
    }
  }
  for (const body of offered) {
    const { maker, mentions, handsOver, children } = body;
    if (callable.has(body)) continue;
    if (maker && !ran.has(body) && !ran.has(maker) && !callable.has(maker)) {
      append(waiting, maker, body);
      continue;
    }
    callable.add(body);
    for (const names of [mentions, handsOver]) names.forEach(ask);
    for (const made of [...children, ...(waiting.get(body) ?? [])]) offered.push(made);
  }
  return callable;
}
