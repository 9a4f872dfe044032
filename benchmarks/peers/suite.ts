// Our containers against the fastest others in JavaScript.
import { allHeapTests } from './heap-tests.js';
import { allMapTests } from './map-tests.js';
import { allMixedTests } from './mixed-tests.js';
import { allSmallTests } from './small-tests.js';
import { allWindowTests } from './window-tests.js';

export default [...allSmallTests, ...allWindowTests, ...allMapTests, ...allHeapTests, ...allMixedTests];
