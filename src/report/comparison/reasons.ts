// The words for each reason that `judge` gives.
import { faultText } from '../../faults.js';
import type { Kind } from '../../kinds.js';
import { shownPath } from '../../system/paths.js';
import type { Difference } from '../../verdict/facts.js';
import type { Reason } from '../../verdict/judgement.js';
import { formatPercentChange } from '../wording.js';

/** The ways in which a gate ends early. */
export type Ending = 'stop' | 'budget';

const endings: Record<Ending, string> = {
  stop: 'the gate was stopped first',
  budget: 'the budget ran out first',
};
const kindNames: Record<Kind, string> = {
  steady: 'a timed test',
  cold: 'a cold test',
  memory: 'a memory test',
  longest: 'a test of the longest step',
  command: 'a command',
};
const sideWords = { base: 'in the base, ', current: '', both: 'on both sides, ' };
const unjudged = { time: '', growth: 'its growth was not judged: ', leak: 'what it keeps was not judged: ' };

/** A clause with no full stop at its end. */
export function reasonText(reason: Reason, ending: Ending): string {
  switch (reason.kind) {
    case 'fault':
      return sideWords[reason.side] + faultText(reason.fault);
    case 'unfinished': {
      const { part, percent } = reason;
      const soFar =
        percent === undefined ? '' : `, when its estimate was ${formatPercentChange(1 + percent / 100)}`;
      return unjudged[part] + endings[ending] + soFar;
    }
    case 'other-node':
      return `it goes from ${reason.from} to ${reason.to}, and both sides ran on ${reason.used}`;
    case 'unclear-owner':
      return `${shownPath(reason.file)} differs, and it is unclear whether it is benchmark code or a part of the package. Pass --same-suite if it is benchmark code, and --no-same-suite if it is not`;
    case 'unbuilt':
      return `the ${reason.end} version, ${reason.version}, could not be ${reason.end === 'first' ? 'measured. Start from a later one, or set --prepare' : 'built'}`;
    case 'late-start':
      return `it can be measured only from ${reason.version} on`;
    case 'other-kind':
      return `it was ${kindNames[reason.from]}, and is now ${kindNames[reason.to]}`;
    case 'no-control':
      return "a run lacks the control workload's times. Measure it again";
    case 'no-shared-size':
      return 'the two results have no size in common. Measure both with the same --sizes';
    case 'no-bytes':
      return 'only Node can count the bytes that it allocates, and only for a whole call. Leave out --alloc-threshold';
    case 'few-bytes':
      return 'a side has too few allocation figures, so only its time was judged. Measure that side again, without --quick';
    case 'no-leak-check':
      return `no leak could be looked for: ${reason.because === 'runtime' ? 'only Node can count the bytes that it keeps' : `it is ${kindNames[reason.because]}`}`;
    case 'leak-check-failed':
      return `no leak could be looked for: in ${reason.side === 'base' ? 'the base' : 'a long run'}, ${faultText(reason.fault)}`;
  }
}

/** Completes "Measured because …". */
export function differenceText(difference: Difference): string {
  switch (difference.kind) {
    case 'loads':
    case 'reads':
      return `it ${difference.kind} ${shownPath(difference.file)}, which differs`;
    case 'loads-alone':
      return `it ${difference.side === 'base' ? 'no longer' : 'now'} loads ${shownPath(difference.file)}`;
    case 'starts':
      return `it starts ${difference.what}, whose use of files cannot be traced`;
    case 'unseen': {
      const [first, ...rest] = difference.files;
      const names = shownPath(first!) + (rest.length > 0 ? ` and ${rest.length} more` : '');
      return `it may depend on ${names}, which no benchmark was seen to read and gate.ignore does not list`;
    }
    case 'untraced':
      return `it could not be traced: ${faultText(difference.fault)}`;
    case 'native':
      return 'it has native code, whose use of files cannot be traced';
    case 'settings':
      return "it is loaded under other settings, such as vitest's define or env";
  }
}
