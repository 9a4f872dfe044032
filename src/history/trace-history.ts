// The stages of a history, in order. Each does only what the journal lacks.
import { UserError } from '../system/user-error.js';
import type { Inquiry } from './inquiry.js';
import { measureSteps, measureTotals } from './matches.js';
import { refine, surveyFullGroups, surveyRest } from './survey.js';
import { Walk } from './walk.js';

/** A suspect that is cleared may point to its neighbour. */
const mostTrials = 3;

export async function traceHistory(inquiry: Inquiry): Promise<void> {
  const { timeline, journal, progress } = inquiry;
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
    await surveyFullGroups(inquiry);
  }
  if (findings.unbuilt.size === length) {
    // What stopped the builds may well be mended before the next run.
    journal.finish();
    throw new UserError(`No version could be built. For the last: ${findings.unbuilt.get(length - 1)!}`);
  }
  await surveyRest(inquiry);
  for (let trial = 0; trial < mostTrials; trial++) {
    await refine(inquiry);
    if (!(await measureSteps(inquiry))) break;
  }
  await measureTotals(inquiry);
  journal.finish();
}
