#!/usr/bin/env node
import { CommanderError } from 'commander';
import { cleanUpNow, stopSignals } from '../system/cleanup.js';
import { errorCode, fileProblem, messageOf, UserError } from '../system/user-error.js';
import { createProgram } from './program.js';
import { writeError } from './output.js';

function fail(error: unknown): void {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  if (error instanceof CommanderError) return;
  const hint = error instanceof UserError ? '' : ' (set PBDS_BENCH_DEBUG=1 to see where)';
  const detail = process.env.PBDS_BENCH_DEBUG && error instanceof Error ? error.stack : undefined;
  writeError(`error: ${detail ?? messageOf(error).trimEnd() + hint}\n`);
}

// Node's own exit code for a crash is 1, which here means a regression.
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

// When the reader goes away, as `head` does, the command still finishes and saves its results.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') fail(new UserError(`Cannot write to stdout: ${fileProblem(error)}.`));
});

for (const signal of stopSignals) {
  process.once(signal, () => {
    cleanUpNow();
    writeError(`${process.stderr.isTTY ? '\n' : ''}Stopped by ${signal}.\n`);
    process.kill(process.pid, signal);
  });
}

await createProgram().parseAsync().catch(fail);
