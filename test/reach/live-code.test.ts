import { expect, it } from 'vitest';
import { callableBodies } from '../../src/reach/live-code.js';
import { Outline } from '../../src/reach/outline.js';

/** Whether `target` may be called, where the top levels and `work` have run. */
function mayCall(...texts) {
  const scripts = texts.map((text, index) => {
    const outline = new Outline(text, `/project/${['main', 'lib'][index]}.js`);
    const work = new Set([...outline.bodies.values()].filter(({ label }) => label === 'work').slice(0, 1));
    return { outline, work, ran: new Set([outline.top, ...work]), holdsTasks: false };
  });
  return [...callableBodies(scripts)].some(({ mentions }) => mentions.has('.target'));
}
const body = '{ x.target; }';

it.each([
  [`function f() ${body} function work() { if (rare) f(); }`],
  [`function f() ${body} const g = f, h = g; function work() { if (rare) h.call(null); }`],
  [`const all = { a() ${body} }; function work() { if (rare) all[key](); }`],
  [`const all = {}; all.a = () => ${body}; function work() { if (rare) Object.values(all); }`],
  [`function f() ${body} const all = [f]; function work() { if (rare) all.forEach(call); }`],
  [`function f() ${body} setTimeout(f); function work() {}`],
  [`process.on('warning', () => ${body}); function work() {}`],
  [`const o = { get a() ${body} }; function work() { if (rare) { const { a } = o; } }`],
  [`const o = { set a(v) ${body} }; function work() { if (rare) o.a = 1; }`],
  [`const o = { a() ${body} }; function work() { if (rare) invoke('a'); }`],
  [`class A { constructor() ${body} } class B extends A {} function work() { if (rare) new B(); }`],
  [`function f() ${body} class A { field = rare && f(); } function work() {}`],
  [`class A { [Symbol.iterator]() ${body} } function work() {}`],
  [`function f() ${body} function work() { eval(name); }`],
  [
    "import { a as b } from './lib.js'; function work() { if (rare) b(); }",
    `function f() ${body} export { f as a };`,
  ],
  [
    "import * as all from './lib.js'; function work() { if (rare) all[key](); }",
    `export function f() ${body}`,
  ],
  ["const g = require('./lib'); function work() { if (rare) g(); }", `module.exports = () => ${body};`],
  [
    "const { a } = require('./lib'); function work() { if (rare) a(); }",
    `function f() ${body} module.exports = { a: f };`,
  ],
])('may call the function in %s %s', (...texts) => {
  expect(mayCall(...texts)).toBe(true);
});

it.each([
  [`export function f() ${body} function work() {}`],
  [`function f() ${body} function other() { f(); } module.exports = { f, other, work }; function work() {}`],
  [`class A { f() ${body} g() {} } function work() { new A().g(); }`],
  [`function A() {} A.prototype.f = function () ${body}; function work() { new A().g(); }`],
  [`class Unmade { constructor() {} get() ${body} } function work() { map.get(); }`],
  [
    "const lib = require('./lib'); function work() { lib.a(); }",
    `exports.a = () => {}; exports.b = () => ${body};`,
  ],
  ['function work() { f(); }', `function f() ${body}`],
])('cannot call the function in %s %s', (...texts) => {
  expect(mayCall(...texts)).toBe(false);
});
