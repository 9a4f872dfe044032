// What the truth is taken of. Each source is a module that exports `work`, and runs where its packages are installed.

export interface Workload {
  packages?: string[];
  source: string;
  /** The CPU seconds that a plain process gets to settle, where the usual are too few. */
  settleSeconds?: number;
}

const fileText = `import { readFileSync } from 'node:fs';
  const textOf = (path) => readFileSync(new URL('node_modules/' + path, import.meta.url), 'utf8');`;

const acorn = {
  packages: ['acorn@8.19.2', 'picomatch@4.0.7'],
  source: `import { parse } from 'acorn'; ${fileText}
    const text = textOf('picomatch/lib/parse.js');
    export const work = () => parse(text, { ecmaVersion: 'latest' });`,
};

const libraries: Record<string, Workload> = {
  acorn,
  postcss: {
    packages: ['postcss@8.5.35', 'normalize.css@8.0.1'],
    source: `import postcss from 'postcss'; ${fileText}
      const text = textOf('normalize.css/normalize.css').repeat(8);
      export const work = () => postcss.parse(text).toString();`,
  },
  handlebars: {
    packages: ['handlebars@4.7.10'],
    source: `import Handlebars from 'handlebars';
      const text = '<ul>{{#each items}}<li class="{{kind}}">{{#if name}}{{name}}{{else}}{{> other x=1}}{{/if}}</li>{{/each}}</ul>'.repeat(10);
      export const work = () => Handlebars.precompile(text);`,
  },
  typescript: {
    packages: ['typescript@5.9.3', 'picomatch@4.0.7'],
    source: `import ts from 'typescript'; ${fileText}
      const text = textOf('picomatch/lib/scan.js');
      export const work = () => ts.transpileModule(text, { compilerOptions: { target: 'es2020' } });`,
    settleSeconds: 12,
  },
  zod: {
    packages: ['zod@4.6.7'],
    source: `import { z } from 'zod';
      const schema = z.array(z.object({ id: z.int(), name: z.string().min(1), tags: z.array(z.string()), mail: z.email() }));
      const rows = Array.from({ length: 50 }, (_, id) => ({ id, name: 'n' + id, tags: ['a', 'b'], mail: 'a@example.com' }));
      export const work = () => schema.parse(rows);`,
  },
  nanostores: {
    packages: ['nanostores@1.5.5'],
    source: `import { atom } from 'nanostores';
      export function work() {
        const store = atom(0);
        let sum = 0;
        const stop = store.listen((value) => (sum += value));
        store.set(1);
        stop();
        return sum;
      }`,
  },
};

/** Chosen once the method was settled, so that it cannot have been fitted to them. */
const heldOut: Record<string, Workload> = {
  yaml: {
    packages: ['yaml@2.9.1'],
    source: `import { parse, stringify } from 'yaml';
      const text = stringify(Array.from({ length: 30 }, (_, id) => ({ id, name: 'job ' + id, steps: [{ run: 'a\\nb' }, { uses: 'c' }] })));
      export const work = () => parse(text);`,
  },
  'markdown-it': {
    packages: ['markdown-it@14.1.0', 'picomatch@4.0.7'],
    source: `import MarkdownIt from 'markdown-it'; ${fileText}
      const [compiler, text] = [new MarkdownIt(), textOf('picomatch/README.md')];
      export const work = () => compiler.render(text);`,
  },
  mobx: {
    packages: ['mobx@6.13.7'],
    source: `import { autorun, observable, runInAction } from 'mobx';
      export function work() {
        const cart = observable({ items: [{ price: 1 }, { price: 2 }] });
        let total = 0;
        const stop = autorun(() => (total = cart.items.reduce((sum, { price }) => sum + price, 0)));
        runInAction(() => cart.items.push({ price: 3 }));
        stop();
        return total;
      }`,
  },
};

/** Made to fool a harness. */
const traps: Record<string, Workload> = {
  'large-function': {
    source: `const steps = Array.from({ length: 3000 }, (_, i) => 's = (s + o.a * ' + (i % 97) + ' ^ o.b) | 0;');
      const generated = new Function('o', 'let s = 0;' + steps.join('') + 'return s');
      const input = { a: 3, b: 5 };
      export const work = () => generated(input);`,
  },
  'large-table': {
    source: `const table = new Int32Array(2 ** 20).map((_, i) => (Math.imul(i, 1664525) + 1013904223) & (2 ** 20 - 1));
      let at = 0;
      export function work() {
        for (let i = 0; i < 1000; i++) at = table[at];
      }`,
  },
  bursts: {
    source: `const ints = Array.from({ length: 5000 }, (_, i) => i);
      const digest = () => ints.reduce((sum, int) => (Math.imul(sum, 31) + int) | 0);
      let calls = 0;
      export function work() {
        if (++calls % 10_000 === 0) for (let i = 0; i < 10_000; i++) ints[0] = digest() & 255;
        return digest();
      }`,
  },
  retaining: {
    source: `const ring = new Array(400_000).fill({});
      let at = 0;
      export function work() {
        for (let i = 0; i < 200; i++, at = (at + 1) % ring.length) ring[at] = { at, i };
      }`,
  },
  promises: {
    source: `const step = async (row) => ({ ...row, next: row.id + 1 });
      export const work = async () => Promise.all(Array.from({ length: 20 }, (_, id) => step({ id })));`,
  },
};

export const workloads: Record<string, Workload> = { ...libraries, ...heldOut, ...traps };

/** A test of the study, its file in benchmarks/, a baseline and a container. */
export const studySubjects: [test: string, file: string, ...series: string[]][] = [
  ['hash.int_find', 'hash', 'n_hash_map_ncah', 'cc_hash_mask_exp_1div2_nsth_map'],
  ['hash.int_subscript_insert', 'hash', 'n_hash_map_ncah', 'gp_hash_mask_linp_exp_1div2_nsth_map'],
  ['branch.text_insert', 'branch', 'n_map', 'rb_tree_map'],
  ['priority_queue.int_push', 'priority-queue', 'n_pq_vector', 'pairing_heap'],
];
