import { appendFileSync, realpathSync } from 'node:fs';
import { fileProblem } from '../system/user-error.js';

/**
 * Under GitHub Actions, adds to the step's summary and prints the annotations. If stdout holds data, the annotations go
 * to stderr.
 */
export function tellGitHub(
  markdown: () => string,
  annotations: (root: string) => string,
  isData: boolean,
): void {
  const { GITHUB_STEP_SUMMARY: summary, GITHUB_ACTIONS, GITHUB_WORKSPACE = '.' } = process.env;
  if (GITHUB_ACTIONS === 'true')
    process[isData ? 'stderr' : 'stdout'].write(annotations(realpathSync(GITHUB_WORKSPACE)));
  try {
    if (summary) appendFileSync(summary, `\n${markdown()}`);
  } catch (error) {
    process.stderr.write(`Cannot append to GITHUB_STEP_SUMMARY, ${summary!}: ${fileProblem(error)}.\n`);
  }
}
