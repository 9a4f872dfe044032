// The functions of a library, and which series really call each. It shares no code with src/reach but the parser.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, type AnyNode } from 'acorn';
import { cli, scratch, writeScratch } from '../trial.js';

/** Offsets are just inside an opening brace. */
export interface Site {
  /** Relative to the project. */
  file: string;
  /** Where statements may be added to the file. */
  top: number;
  body: number;
  /** Of its class, for a method of instances. */
  classBody: number | undefined;
  /** By "test series", the most calls that one process made. */
  calls: Map<string, number>;
}

function sitesIn(file: string, text: string): Site[] {
  const program = parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  const top = program.body.find((node) => !('directive' in node))?.start ?? 0;
  const sites: Site[] = [];
  const visit = (node: AnyNode, parents: AnyNode[]): void => {
    const [parent, grandparent] = parents;
    if ('params' in node && node.body.type === 'BlockStatement') {
      const isMethod = parent?.type === 'MethodDefinition' && parent.kind === 'method' && !parent.static;
      sites.push({
        file,
        top,
        body: node.body.start + 1,
        classBody: isMethod ? grandparent!.start + 1 : undefined,
        calls: new Map(),
      });
    }
    for (const child of Object.values(node).flat() as (AnyNode | null)[])
      if (typeof child?.type === 'string') visit(child, [node, ...parents]);
  };
  visit(program, []);
  return sites;
}

export function withInsertions(text: string, insertions: readonly (readonly [number, string])[]): string {
  return insertions
    .toSorted(([a], [b]) => b - a)
    .reduce((made, [at, more]) => made.slice(0, at) + more + made.slice(at), text);
}

/** Loaded first by each measuring process. It listens to the parent's requests, to learn its series and its end. */
function counter(siteCount: number, log: string): string {
  return `const calls = (globalThis.siteCalls = new Float64Array(${siteCount})), emit = process.emit;
    let series;
    process.emit = function (event, message) {
      if (message?.method === 'load') series = message.request.test + ' ' + message.request.series;
      if (message?.method === 'close') require('fs').appendFileSync(${JSON.stringify(log)}, JSON.stringify([series, [...calls]]) + '\\n');
      return emit.apply(this, arguments);
    };`;
}

/** Puts a counter in every function under `sources`, measures the project with `run`, and takes them out again. */
export function countCalls(folder: string, sources: readonly string[], run: string[], main?: string): Site[] {
  const pathOf = (file: string): string => join(scratch, folder, file);
  const files = sources.flatMap((source) =>
    readdirSync(pathOf(source), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.js'))
      .map((name) => join(source, name)),
  );
  const texts = new Map(files.sort().map((file) => [file, readFileSync(pathOf(file), 'utf8')]));
  const sites = [...texts].flatMap(([file, text]) => sitesIn(file, text));
  for (const [file, text] of texts) {
    const counters = sites.flatMap((site, id) =>
      site.file === file ? [[site.body, `if (globalThis.siteCalls) siteCalls[${id}]++;`] as const] : [],
    );
    writeFileSync(pathOf(file), withInsertions(text, counters));
  }
  const log = join(scratch, `${folder}.calls`);
  writeScratch('counter.cjs', counter(sites.length, log));
  writeScratch('counting.json', JSON.stringify({ nodeArgs: ['--require', join(scratch, 'counter.cjs')] }));
  cli(
    folder,
    [
      'run',
      ...run,
      '--rounds',
      '2',
      '--config',
      join(scratch, 'counting.json'),
      '--out',
      join(scratch, `${folder}-results`),
    ],
    main ? { main } : {},
  );
  for (const [file, text] of texts) writeFileSync(pathOf(file), text);
  for (const line of readFileSync(log, 'utf8').trim().split('\n')) {
    const [series, counts] = JSON.parse(line) as [string, number[]];
    counts.forEach((count, id) => {
      const { calls } = sites[id]!;
      if (count > (calls.get(series) ?? 0) && !series.startsWith('control ')) calls.set(series, count);
    });
  }
  return sites;
}
