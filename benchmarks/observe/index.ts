// The tests of the manual's closing chapter, which has none of its own.
import applications from './applications.js';
import families from './families.js';
import hashTables from './hash-tables.js';
import heaps from './heaps.js';

export default [...families, ...hashTables, ...heaps, ...applications];
