// The ways in which a change can slow a function. Both sides get a plant: the base with an amount of 0.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../trial.js';
import type { Site } from './sites.js';

export interface Plant {
  /** Statements for the top of the file, for the start of the function, and for the start of its class. */
  top?: string;
  body: string;
  member?: string;
  /** Beside the file. */
  files?: Record<string, string | Buffer>;
}

export interface Kind {
  /** Whether a process that calls the function this often meets the plant. By default, any call does. */
  isMet?: (calls: number) => boolean;
  /** Which functions it is for, by the most calls that any process made. */
  suits?: (calls: number) => boolean;
  /** `load` is an expression for the file's `require`. */
  plant: (amount: number, load: string, site: Site) => Plant;
}

const rarePeriod = 100_000;

function burn(amount: number | string): string {
  return `for (let burnt = 0; burnt < ${amount}; burnt++) globalThis.ashes = burnt;`;
}

/** A plant whose amount is the value of `expression` when the file loads. */
function readFrom(expression: string, files: Plant['files'] = {}): Plant {
  return { top: `const plantAmount = ${expression};`, body: burn('plantAmount'), files };
}

/** An add-on that exports the number. */
function addOn(amount: number): Buffer {
  const source = `extern "C" int napi_create_int32(void*, int, void**);
    extern "C" void* napi_register_module_v1(void* env, void*) { void* n; napi_create_int32(env, ${amount}, &n); return n; }`;
  const path = join(scratch, 'plant.node');
  execFileSync('g++', ['-shared', '-fPIC', '-x', 'c++', '-', '-o', path], { input: source });
  return readFileSync(path);
}

/** A module whose function `n` returns the number, which is under 64. */
function wasm(amount: number): Buffer {
  const head = '0061736d010000000105016000017f03020100070501016e00000a0601040041';
  return Buffer.concat([Buffer.from(head, 'hex'), Buffer.of(amount, 0x0b)]);
}

export const kinds: Record<string, Kind> = {
  'a function of the work': {
    suits: (calls) => calls >= 1000,
    plant: (amount) => ({ body: amount > 0 ? burn(amount) : '' }),
  },
  'a function of the set-up': {
    suits: (calls) => calls < 1000,
    plant: (amount) => ({ body: amount > 0 ? burn(amount) : '' }),
  },
  'a function called once in 100,000': {
    isMet: (calls) => calls >= rarePeriod,
    plant: (amount) => ({
      top: `let plantCalls = 0; function seldom() { ${burn(amount * rarePeriod)} }`,
      body: `if (++plantCalls % ${rarePeriod} === 0) seldom();`,
    }),
  },
  'top-level code': {
    plant: (amount) => ({ top: `globalThis.plantAmount = ${amount};`, body: burn('globalThis.plantAmount') }),
  },
  'a constant': { plant: (amount) => readFrom(String(amount)) },
  'a class field': {
    plant: (amount, _, { classBody }) =>
      classBody === undefined
        ? {
            top: `class Plant { amount = ${amount}; } const plant = new Plant();`,
            body: burn('plant.amount'),
          }
        : { member: `plantAmount = ${amount};`, body: burn('this.plantAmount') },
  },
  'a data file': {
    plant: (amount, load) =>
      readFrom(`Number(${load}('fs').readFileSync(${load}.resolve('./plant.txt')))`, {
        'plant.txt': String(amount),
      }),
  },
  'a dependency': {
    plant: (amount, load) => ({
      top: `const plant = ${load}('plant');`,
      body: 'plant();',
      files: { 'node_modules/plant/index.js': `module.exports = () => { ${burn(amount)} };` },
    }),
  },
  'an add-on': {
    plant: (amount, load) => readFrom(`${load}('./plant.node')`, { 'plant.node': addOn(amount) }),
  },
  WebAssembly: {
    plant: (amount, load) =>
      readFrom(
        `new WebAssembly.Instance(new WebAssembly.Module(${load}('fs').readFileSync(${load}.resolve('./plant.wasm')))).exports.n()`,
        { 'plant.wasm': wasm(amount) },
      ),
  },
  'a thread': {
    plant: (amount, load) =>
      readFrom(
        `((workerData) => (new (${load}('worker_threads').Worker)(${load}.resolve('./plant.cjs'), { workerData, execArgv: [] }), Atomics.wait(workerData, 0, 0), workerData[0] - 1))(new Int32Array(new SharedArrayBuffer(4)))`,
        {
          'plant.cjs': `const { workerData } = require('worker_threads'); workerData[0] = ${amount + 1}; Atomics.notify(workerData, 0);`,
        },
      ),
  },
  'a child process': {
    plant: (amount, load) =>
      readFrom(
        `Number(${load}('child_process').execFileSync(process.execPath, [${load}.resolve('./plant.cjs')]))`,
        {
          'plant.cjs': `process.stdout.write('${amount}');`,
        },
      ),
  },
};
