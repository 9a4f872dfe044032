// Releases of libraries that were chosen after the gate's method was fixed, so it cannot have been fitted to them.
import type { Library } from './libraries.js';

export const heldOut: Record<string, Library> = {
  '@babel/parser': {
    versions: ['7.12.17', '7.26.3'],
    load: "import babel from '@babel/parser';",
    series: { parse: 'babel.parse(script)' },
  },
  'css-tree': {
    versions: ['2.0.4', '3.1.0'],
    load: "import { generate, parse } from 'css-tree'; const tree = parse(css);",
    series: { parse: 'parse(css)', generate: 'generate(tree)' },
  },
  parse5: {
    versions: ['7.0.0', '7.2.1'],
    load: "import { parse, serialize } from 'parse5'; const tree = parse(html);",
    series: { parse: 'parse(html)', serialize: 'serialize(tree)' },
  },
  immer: {
    versions: ['9.0.21', '10.1.1'],
    load: "import { produce } from 'immer'; const state = { rows };",
    series: {
      update: 'produce(state, (draft) => { for (const row of draft.rows) row.owner.isAdmin = true; })',
    },
  },
  'fast-xml-parser': {
    versions: ['4.0.15', '4.5.1'],
    load: "import xml from 'fast-xml-parser'; const text = new xml.XMLBuilder().build({ list: { rows } });",
    series: {
      parse: 'new xml.XMLParser().parse(text)',
      build: 'new xml.XMLBuilder().build({ list: { rows } })',
    },
  },
  minimatch: {
    versions: ['7.4.6', '9.0.5'],
    load: "import { minimatch } from 'minimatch';",
    series: { match: "rows.filter(({ id }) => minimatch('src/a' + id + '/b.ts', 'src/**/*.{js,ts}'))" },
  },
  diff: {
    versions: ['5.0.0', '7.0.0'],
    load: "import { diffWords } from 'diff'; const edited = markdown.replaceAll('two', 'four');",
    series: { words: 'diffWords(markdown, edited)' },
  },
  mustache: {
    versions: ['3.0.3', '4.2.0'],
    load: "import mustache from 'mustache';",
    series: { render: "mustache.render('{{#rows}}<li>{{name}} {{owner.mail}}</li>{{/rows}}', { rows })" },
  },
};
