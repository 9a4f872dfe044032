// `npm run figures [-- PART…]`: measures, and rewrites those sections of docs/figures.md. All parts take about three hours.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { root } from './stamp.js';

const gate = (...parts) => ['dist/benchmarks/gate/main.js', ...parts];

/** Each part's heading, what its reader must know, and the script that prints its tables. */
const parts = {
  study: {
    heading: "The study's conclusions",
    about:
      'This part only reads [the reference results](../results/reference/summary.md), which have every verdict.',
    script: ['scripts/study-figures.js'],
    isDerived: true,
  },
  weight: {
    heading: 'Weight',
    about:
      'A bundle of one class by esbuild, minified and gzipped, and the median time of a first import of each package.',
    script: ['scripts/weight.js'],
  },
  speed: {
    heading: 'How long the commands take',
    about:
      'Each command runs with its default settings, first in the release before lock-step and then in this one. A harmless edit adds unused variables to three functions.',
    script: gate('speed'),
  },
  rates: {
    heading: "The gate's error rates",
    about:
      'Each gate has one series and the default settings, and runs beside a busy process. The harmless edits are made in 13 real libraries. The extra work is more finds in a `Map` or in a tree.',
    script: gate('rates'),
  },
  commands: {
    heading: 'Gating a command',
    about:
      'A Node script of 0.2 s, beside a busy process. After each gate, hyperfine runs one side and then the other for the same time. It gives no verdict, so a ratio of its means over 1.05 counts as a failure.',
    script: gate('commands'),
  },
  releases: {
    heading: 'The gate across real releases',
    about:
      'The change in time between two releases of a library, in settled processes with no flags and by the gate. The _held out_ series were chosen after the method was fixed.',
    script: gate('releases'),
  },
  truth: {
    heading: 'Against plain processes',
    about:
      "`run`'s times against those of settled processes with no flags. _Busy_ has a busy process on each CPU while `run` measures. The plain processes are stopped between their turns, so that V8's threads get no untimed work done.",
    script: gate('truth'),
  },
  affected: {
    heading: 'What `--affected` skips',
    about:
      "Seeded edits and real commits of three libraries. A plain process says whether a series' work has changed.",
    script: gate('edits', 'commits'),
  },
  bytes: { heading: 'Bytes a call', about: 'Calls that allocate known amounts.', script: gate('bytes') },
  growth: {
    heading: 'Growth',
    about:
      'Five runs of each function, beside a busy process. The first five and sql-formatter 10.0.0 grow faster than declared, so they should fail, and no other.',
    script: gate('growth'),
  },
  leaks: {
    heading: 'Leaks',
    about: '`gate --leaks` on a real leak, and on caches with a bound.',
    script: gate('leaks'),
  },
  stalls: {
    heading: 'The longest step',
    about: "Stalls of known length, and the containers' longest steps against a plain timer.",
    script: gate('stalls'),
  },
  keys: {
    heading: 'Tuples and slices as keys',
    about:
      "Each plain process counts a stream of keys in a new map. A figure is the median of three rounds, and a ratio is our time or memory over the other way's. The other ways are `Map` with built strings (joined), nested `Map`s, `Map` with the numbers packed into one integer, and array-keyed-map (npm).",
    script: ['dist/benchmarks/peers/built-keys.js'],
  },
  peers: {
    heading: 'Against other libraries',
    about:
      '![Our time over the fastest other library’s](peer-ratios.png)\n\n`npm run bench:peers` also has the heaps, the red-black tree, small containers, other kinds of key, and more.',
    script: ['dist/benchmarks/peers/main.js', '--chart', 'hash', 'btree', 'splay', 'trie', 'queue'],
  },
};

const page = join(root, 'docs/figures.md');
const opening = `# Figures

\`npm run figures\` measures all of these and writes this page. The machines are shared, and a ratio can differ by a third from one hour to another.
`;

function measure(name) {
  const { heading, about, script, isDerived } = parts[name];
  const tables = execFileSync(process.execPath, script, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const date = new Date().toISOString().slice(0, 10);
  const machine = `, on ${date}: ${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`;
  return `## ${heading}\n\n${about}\n\nBy \`npm run figures -- ${name}\`${isDerived ? '' : machine}.\n\n${tables.trim()}\n`;
}

function store(name, section) {
  const stored = existsSync(page) ? readFileSync(page, 'utf8').split(/\n(?=## )/) : [];
  const sections = Object.entries(parts).flatMap(([other, { heading }]) =>
    other === name ? section : (stored.find((text) => text.startsWith(`## ${heading}\n`)) ?? []),
  );
  writeFileSync(page, [opening, ...sections].join('\n'));
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown === undefined) {
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) store(name, measure(name));
} else {
  console.error(`Unknown part '${unknown}'. The parts are ${Object.keys(parts).join(', ')}.`);
  process.exitCode = 2;
}
