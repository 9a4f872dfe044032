// Our containers against the fastest others in JavaScript.
import { allHeapTests } from './heap-tests.js';
import { allMapTests } from './map-tests.js';
import { allMixedTests } from './mixed-tests.js';

export default [...allMapTests, ...allHeapTests, ...allMixedTests];
