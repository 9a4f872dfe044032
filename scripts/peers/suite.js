// Our containers against the fastest others in JavaScript: `npm run bench:peers`.
import heapTests from './heap-tests.js';
import mapTests from './map-tests.js';
import mixedTests from './mixed-tests.js';

export default [...mapTests, ...heapTests, ...mixedTests];
