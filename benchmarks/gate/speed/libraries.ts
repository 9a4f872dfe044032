// Series of real libraries, each as the source of a suite that runs where its package is installed.

export interface Library {
  /** The version that a trial installs, or an earlier and a later release. */
  versions: string[];
  /** The file of the package that a harmless edit goes into. */
  file?: string;
  /** Source text that imports the package and makes the inputs. */
  load: string;
  /** The source text of each timed call. */
  series: Record<string, string>;
}

/** Inputs that every suite can use. */
const inputs = `const count = (length, make) => Array.from({ length }, (_, i) => make(i));
const rows = count(30, (id) => ({ id, name: 'job ' + id, ratio: id / 7, tags: ['a', 'b' + id], owner: { mail: id + '@example.com', isAdmin: id % 3 === 0 } }));
const script = count(25, (i) => 'function f' + i + '(a, b) { var total = 0; for (var i = 0; i < a.length; i++) { if (a[i] > b && !/x+/.test(a[i])) total += a[i] * ' + i + '; else total -= g("s", { k: [1, 2.5] }); } return total; }').join('\\n');
const markdown = count(12, (i) => '## Part ' + i + '\\n\\nSome *stressed* and **strong** text, with \`code\` and a [link](http://example.com/' + i + ').\\n\\n- one\\n- two\\n  - three\\n\\n> A quote &amp; more.\\n').join('\\n');
const table = 'a | b | c\\n-- | :-: | --:\\n' + count(30, (i) => i + ' | *x* | y').join('\\n');
const css = count(60, (i) => '.c' + i + ' > a:hover, #d' + i + ' { color: #a' + (i % 10) + 'f; margin: 0 ' + i + 'px; /* why */ }').join('\\n');
const html = '<html><body>' + count(60, (i) => '<div class="c' + i + '"><a href="/x?' + i + '">Link &amp; text</a><br><p>Some <b>bold</b> text</p></div>').join('') + '</body></html>';
const csv = 'id,name,note\\n' + count(150, (i) => i + ',name ' + i + ',"a, ""quoted"" note"').join('\\n');`;

export function suiteText(name: string, { load, series }: Library): string {
  const entries = Object.entries(series).map(([key, call]) => `${key}: () => ${call}`);
  const id = name.replace(/\W+/g, '-').replace(/^-/, '');
  return `${inputs}\n${load}\nexport default { id: '${id}', series: { ${entries.join(', ')} } };`;
}

export const libraries: Record<string, Library> = {
  acorn: {
    versions: ['8.14.0'],
    file: 'dist/acorn.mjs',
    load: "import * as acorn from 'acorn';",
    series: {
      parse: 'acorn.parse(script, { ecmaVersion: 2020 })',
      tokenize: '[...acorn.tokenizer(script, { ecmaVersion: 2020 })]',
    },
  },
  esprima: {
    versions: ['4.0.1'],
    file: 'dist/esprima.js',
    load: "import esprima from 'esprima';",
    series: { parse: 'esprima.parseScript(script)' },
  },
  postcss: {
    versions: ['8.4.49'],
    file: 'lib/parser.js',
    load: "import postcss from 'postcss'; const root = postcss.parse(css);",
    series: { parse: 'postcss.parse(css)', print: 'root.toString()' },
  },
  handlebars: {
    versions: ['4.7.8'],
    file: 'dist/cjs/handlebars/compiler/compiler.js',
    load: `import Handlebars from 'handlebars';
      const text = '<ul>{{#each rows}}<li class="{{name}}">{{#if owner.isAdmin}}{{owner.mail}}{{else}}{{id}}{{/if}}</li>{{/each}}</ul>';
      const template = Handlebars.compile(text);`,
    series: { compile: 'Handlebars.precompile(text)', render: 'template({ rows })' },
  },
  'markdown-it': {
    versions: ['14.1.0'],
    file: 'lib/parser_inline.mjs',
    load: "import MarkdownIt from 'markdown-it'; const compiler = new MarkdownIt();",
    series: { prose: 'compiler.render(markdown)', table: 'compiler.render(table)' },
  },
  marked: {
    versions: ['15.0.4'],
    file: 'lib/marked.esm.js',
    load: "import { marked } from 'marked';",
    series: { prose: 'marked.parse(markdown)', table: 'marked.parse(table)' },
  },
  yaml: {
    versions: ['2.6.1'],
    file: 'dist/parse/lexer.js',
    load: "import { parse, stringify } from 'yaml'; const text = stringify(rows);",
    series: { parse: 'parse(text)', stringify: 'stringify(rows)' },
  },
  'js-yaml': {
    versions: ['4.1.0'],
    file: 'dist/js-yaml.mjs',
    load: "import { load, dump } from 'js-yaml'; const text = dump(rows);",
    series: { load: 'load(text)', dump: 'dump(rows)' },
  },
  json5: {
    versions: ['2.2.3'],
    file: 'lib/parse.js',
    load: "import JSON5 from 'json5'; const text = JSON.stringify(rows);",
    series: { parse: 'JSON5.parse(text)' },
  },
  papaparse: {
    versions: ['5.4.1'],
    file: 'papaparse.js',
    load: "import Papa from 'papaparse';",
    series: { parse: 'Papa.parse(csv, { header: true })' },
  },
  htmlparser2: {
    versions: ['9.1.0'],
    file: 'lib/esm/Tokenizer.js',
    load: "import { parseDocument } from 'htmlparser2';",
    series: { parse: 'parseDocument(html)' },
  },
  semver: {
    versions: ['7.6.3'],
    file: 'classes/semver.js',
    load: "import semver from 'semver'; const versions = count(40, (i) => (i * 7) % 5 + '.' + (i * 3) % 11 + '.' + i + (i % 4 ? '' : '-rc.' + i));",
    series: { sort: 'semver.sort([...versions])' },
  },
  qs: {
    versions: ['6.13.1'],
    file: 'lib/parse.js',
    load: "import qs from 'qs'; const text = qs.stringify({ rows: rows.slice(0, 8) });",
    series: { parse: 'qs.parse(text)' },
  },
};

/** Tasks of a few microseconds at most, as a small library's own benchmarks have. */
export const shortTasks: Record<string, Library> = {
  cookie: {
    versions: ['1.0.2'],
    file: 'dist/index.js',
    load: "import { parse, serialize } from 'cookie'; const many = count(10, (i) => 'k' + i + '=v' + i).join('; ');",
    series: {
      one: "parse('a=b')",
      many: 'parse(many)',
      encoded: "parse('a=hello%20there')",
      write: "serialize('a', 'b c')",
      options: "serialize('a', 'b', { path: '/', maxAge: 9, httpOnly: true })",
    },
  },
  ms: {
    versions: ['2.1.3'],
    file: 'index.js',
    load: "import ms from 'ms';",
    series: { parse: "ms('2.5 hours')", short: 'ms(120000)', long: 'ms(7200000, { long: true })' },
  },
  clsx: {
    versions: ['2.1.1'],
    file: 'dist/clsx.mjs',
    load: "import { clsx } from 'clsx';",
    series: {
      strings: "clsx('a', '', 'b', 'c')",
      objects: 'clsx({ a: true, b: false }, { c: 1 })',
      nested: "clsx(['a', ['b', { c: true }]])",
    },
  },
  'path-to-regexp': {
    versions: ['8.2.0'],
    file: 'dist/index.js',
    load: "import { compile, match, parse } from 'path-to-regexp'; const user = match('/user/:id'), files = match('/files/*path'), toPath = compile('/user/:id');",
    series: {
      hit: "user('/user/12')",
      miss: "user('/other')",
      wildcard: "files('/files/a/b/c')",
      build: "toPath({ id: '7' })",
      parse: "parse('/a/:b{/:c}')",
    },
  },
};
