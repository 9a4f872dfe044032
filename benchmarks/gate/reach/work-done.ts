// A plain process that prints a digest of what one series' calls do: their results, and how often they run each token.
// Arguments: the suite and the series. It shares no code with the gate but the tokenizer's package.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { tokenizer } from 'acorn';

const [suite, name] = process.argv.slice(2);
const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
const { default: benchmark } = (await import(pathToFileURL(suite!).href)) as {
  default: { series: Record<string, () => unknown> };
};
await session.post('Profiler.takePreciseCoverage');
const results = Array.from({ length: 3 }, benchmark.series[name!]!);
const { result: scripts } = await session.post('Profiler.takePreciseCoverage');

const runs = new Map<string, number>();
for (const { url, functions } of scripts) {
  if (!url.startsWith('file:') || url === import.meta.url) continue;
  const text = readFileSync(fileURLToPath(url), 'utf8');
  const counts = new Float64Array(text.length);
  // Outer ranges come first.
  for (const { count, startOffset, endOffset } of functions.flatMap(({ ranges }) => ranges))
    counts.fill(count, startOffset, endOffset);
  for (const { start, end } of tokenizer(text, { ecmaVersion: 'latest' })) {
    const token = text.slice(start, end).replace(/^['"]|['"]$/g, '');
    // A formatter adds and removes these.
    if (counts[start]! > 0 && !/^[(){};,]$/.test(token))
      runs.set(token, (runs.get(token) ?? 0) + counts[start]!);
  }
}
console.log(
  createHash('sha256')
    .update(JSON.stringify([results, [...runs].sort()]))
    .digest('hex'),
);
