// `npm start`: the CLI, built first if need be. With no arguments, a short run of one test.
import './ensure-built.js';

if (process.argv.length === 2) process.argv.push('run', 'hash.int_find', '--quick');
await import('../dist/src/cli/main.js');
