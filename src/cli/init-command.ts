import type { Command } from 'commander';
import { builtInSuites } from '../api/study.js';
import { setUpProject, type SetUp } from '../init/set-up-project.js';
import { oneLine } from '../report/escape.js';
import { counted } from '../report/wording.js';
import { examples } from './flags.js';
import { withConsole } from './progress.js';
import { writeOut } from './output.js';

const wrapping = [
  'To gate code that is not in a supported benchmark file, call it from a file like this, and add that to the config\'s "suites":',
  "  import { parse } from '../src/index.js';",
  "  export default { id: 'parse', series: { short: () => parse('a=1') } };",
];

function trialLines({ trial, excluded, shards, files }: SetUp): string[] {
  if (trial === undefined) return [];
  const { working, dead, rivals, notes, gateSeconds } = trial;
  const time =
    gateSeconds < 100
      ? counted(Math.ceil(gateSeconds), 'second')
      : counted(Math.round(gateSeconds / 60), 'minute');
  const kept = dead.length - excluded.length;
  return [
    `Called each task once: ${counted(working, 'works', 'work')}.`,
    ...(dead.length > 0
      ? [`${counted(dead.length, 'file or task does', 'files or tasks do')} not work:`]
      : []),
    ...[...new Set(dead.map(({ cause }) => cause))].map((cause) => {
      const [first, ...rest] = dead.filter((one) => one.cause === cause);
      return `  ${first!.name}${rest.length > 0 ? ` and ${rest.length} more` : ''}: ${cause}.`;
    }),
    ...(excluded.length > 0
      ? [`The config's gate.exclude leaves out ${excluded.length}. Take each off that list once it works.`]
      : []),
    ...(kept > 0
      ? [
          `The gate will not pass until ${excluded.length > 0 ? 'the others' : 'all'} work, or gate.exclude names them. If they need the install or build below, run init again after it.`,
        ]
      : []),
    ...(rivals.length > 0
      ? [
          `${counted(rivals.length, 'series never runs', 'series never run')} the project's own code. ${files.some(({ path, isWritten }) => isWritten && path === 'bench.config.json') ? "The config's gate.exclude leaves out" : "To save their time, add to the config's gate.exclude"}:`,
        ]
      : []),
    ...rivals.map((name) => `  ${name}`),
    ...notes,
    ...(working > 0
      ? [
          `A gate that measures ${counted(working - rivals.length, 'series', 'series')} should take about ${time} here, once the base is installed and built.${shards > 1 ? ` A new workflow shares that among ${shards} machines.` : ''}`,
        ]
      : []),
  ];
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description(
      "find the project's benchmarks, try each, and write a config and GitHub workflows; overwrites nothing",
    )
    .addHelpText('after', examples('init'))
    .action(async () => {
      const setUp = await withConsole((progress) => setUpProject(builtInSuites(), progress));
      const { benchmarks, scripts, passedOver, cautions, manager, files, next } = setUp;
      const lines = [
        `Found ${counted(benchmarks.length + scripts.length, 'benchmark file')}, in a project that uses ${manager}.`,
        ...benchmarks.map(({ path, harness }) => `  ${path} (${harness})`),
        ...scripts.map((path) => `  ${path} (a plain script, timed as a command)`),
        ...(passedOver.length > 0 ? [`Passed over ${counted(passedOver.length, 'file')}:`] : []),
        ...passedOver.map(({ path, reason }) => `  ${path}: ${reason}`),
        ...(passedOver.some(({ needsWrapping }) => needsWrapping) ? wrapping : []),
        ...trialLines(setUp),
        ...files.map(({ path, isWritten }) => (isWritten ? `Wrote ${path}` : `Left ${path} as it is`)),
        ...(benchmarks.length + scripts.length > 0 && files[0]?.isWritten === false
          ? ['Only that config\'s "suites" and "commands" were tried, and only they are gated.']
          : []),
        ...cautions,
        `Next: ${next}`,
      ];
      writeOut(`${lines.map(oneLine).join('\n')}\n`);
    });
}
