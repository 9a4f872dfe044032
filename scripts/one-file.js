// The containers as one file, which Node loads far sooner than their modules. Bundlers get the modules, to choose from.
import { transform } from 'esbuild';
import { rollup } from 'rollup';

async function generated(entry, options) {
  const bundle = await rollup({ input: entry, treeshake: false });
  const [{ code, exports }] = (await bundle.generate({ generatedCode: 'es2015', ...options })).output;
  // This drops the comments. esbuild's own bundles would rename the classes that refer to themselves.
  return { code: (await transform(code)).code, exports };
}

export async function asCommonJs(entry) {
  return (await generated(entry, { format: 'cjs' })).code;
}

/** All lies in one function, whose inner functions V8 takes for constants. It checks a module's own at each call. */
export async function asEsModule(entry) {
  const { code, exports } = await generated(entry, { format: 'iife', name: 'containers' });
  return `${code}export const { ${exports.join(', ')} } = containers;\n`;
}
