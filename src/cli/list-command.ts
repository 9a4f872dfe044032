import type { Command } from 'commander';
import type { SeriesEntry, TestEntry } from '../config/catalog.js';
import { resolveOptions } from '../config/options.js';
import { namesIn, seriesNamed } from '../config/select-series.js';
import { oneLine } from '../report/escape.js';
import { terminalTable } from '../report/table.js';
import { unitLabel } from '../report/wording.js';
import { messageOf, suggest, UserError } from '../system/user-error.js';
import { kinds } from '../kinds.js';
import { loadTests } from '../api/planning.js';
import { addSuiteFlags, asOptions, examples, type SuiteFlags } from './flags.js';
import { studyConclusions } from '../api/study.js';
import { writeError, writeOut } from './output.js';

async function catalogFor({ config, suite }: SuiteFlags, ids: string[] = []): Promise<TestEntry[]> {
  const { catalog, notes } = await loadTests(resolveOptions(asOptions({ config, suite })), ids);
  for (const note of notes) writeError(`${oneLine(note)}\n`);
  return catalog;
}

export function addListCommand(program: Command): void {
  addSuiteFlags(program.command('list').description('list the tests'))
    .option('--json', 'as JSON, with sizes, series and charts')
    .addHelpText('after', examples('list', 'list --json --suite bench/suite.mjs'))
    .action(async (flags: SuiteFlags & { json?: boolean }) => {
      const catalog = await catalogFor(flags);
      const tests = catalog.map(({ id, title, description, kind, sizes, series, charts }) => ({
        ...{ id, title, description, unit: kinds[kind].declaration.unit, sizes },
        series: series.map(({ name }) => name),
        charts,
      }));
      const isOfProject = (test: { id: string }): number =>
        Number(catalog.find(({ id }) => id === test.id)!.home === 'project');
      const rows = tests
        .toSorted((a, b) => isOfProject(b) - isOfProject(a))
        .map(({ id, unit, series, title }) => [id, unit, String(series.length), title]);
      const text = flags.json
        ? JSON.stringify(tests, null, 2)
        : terminalTable({ head: ['test', 'unit', 'series', 'title'], rows });
      writeOut(`${text}\n`, flags.json ? 'json' : undefined);
    });
}

function explainTest(test: TestEntry): string[] {
  const claims = studyConclusions().claims.filter((claim) => claim.test === test.id);
  return [
    `${test.id}: ${test.title}`,
    ...(test.description === '' ? [] : [test.description]),
    '',
    `Unit:   ${unitLabel({ ...kinds[test.kind].declaration, per: test.per })}`,
    `Sizes:  ${test.sizeless ? 'none' : test.sizes.join(', ')}`,
    `Charts: ${test.charts.map(({ file }) => file).join(', ')}`,
    'Series:',
    ...test.series.map(({ name, baseline }) => `  ${name}${baseline ? ' (baseline)' : ''}`),
    ...(claims.length > 0
      ? ['The study concludes:', ...claims.map(({ statement }) => `  ${statement}`)]
      : []),
  ];
}

function explainSeries(name: string, catalog: readonly TestEntry[]): string[] {
  let reason: string | undefined;
  const uses = catalog.flatMap((test): { id: string; entry: SeriesEntry }[] => {
    try {
      const entry = seriesNamed(test, name);
      return entry ? [{ id: test.id, entry }] : [];
    } catch (error) {
      reason ??= `${name} is impossible. ${messageOf(error)}`;
      return [];
    }
  });
  if (uses[0] === undefined) {
    const known = (): string[] => [...new Set(catalog.flatMap((test) => [test.id, ...namesIn(test)]))];
    throw new UserError(reason ?? `Unknown test or series '${name}'. ${suggest(name, known())}`);
  }
  const { description, code, module } = uses[0].entry;
  return [
    name,
    description ?? `Defined in ${module}`,
    ...(code === undefined ? [] : ['', `  ${code}`]),
    '',
    'Can be measured in:',
    ...uses.map(({ id }) => `  ${id}`),
  ];
}

export function addExplainCommand(program: Command): void {
  addSuiteFlags(
    program
      .command('explain')
      .description("show a test's definition, or a series' policies and constructor call"),
  )
    .argument('<name>', 'a test id or a legend name')
    .addHelpText(
      'after',
      examples('explain branch.split_join', 'explain gp_hash_mod_linp_prime_1div4_sth_map'),
    )
    .action(async (name: string, flags: SuiteFlags) => {
      const catalog = await catalogFor(flags, [name]);
      const test = catalog.find(({ id }) => id === name);
      writeOut(`${(test ? explainTest(test) : explainSeries(name, catalog)).map(oneLine).join('\n')}\n`);
    });
}
