// The stages of a history, in order. Each does only what the journal lacks.
import { UserError } from '../system/user-error.js';
import type { Inquiry } from './inquiry.js';
import { measureSteps, measureTotals } from './matches.js';
import { hasUnexplainedLoss } from './summary.js';
import { refine, survey } from './survey.js';
import { Walk } from './walk.js';

/** When a suspect version is cleared, its neighbour may become one. The search is repeated at most this often. */
const mostTrials = 3;

async function findSteps(inquiry: Inquiry): Promise<void> {
  await survey(inquiry);
  for (let trial = 0; trial < mostTrials; trial++) {
    await refine(inquiry);
    if (!(await measureSteps(inquiry))) break;
  }
}

export async function traceHistory(inquiry: Inquiry): Promise<void> {
  const { timeline, journal, progress, tracks } = inquiry;
  const { findings } = journal;
  const { length } = timeline.versions;
  const walk = new Walk(inquiry);
  const resumedAt = findings.sameAs.length;
  while (findings.sameAs.length < length) {
    progress.update(
      (findings.sameAs.length - resumedAt) / (length - resumedAt),
      `going through ${length} versions`,
    );
    await walk.advance();
    journal.save();
  }
  if (findings.unbuilt.size === length)
    throw new UserError(`No version could be built. For the last: ${findings.unbuilt.get(length - 1)!}`);
  await measureTotals(inquiry);
  await findSteps(inquiry);
  // Short rounds miss a cost that comes in bursts, or only in optimised code, so such a series is surveyed again.
  const unexplained = tracks.filter(
    (track) => track.test.kind === 'steady' && track.line.stage === 'short' && hasUnexplainedLoss(track),
  );
  for (const { line } of unexplained) Object.assign(line, { stage: 'long', rounds: [] });
  if (unexplained.length > 0) await findSteps(inquiry);
  journal.finish();
}
