import { orderStatistics, RbTreeSet } from 'pbds-bench/containers';

const times = new RbTreeSet([120, 80, 300, 95, 42], { nodeUpdate: orderStatistics });

console.log(`${times.orderOfKey(100)} times are under 100 ms`); // 3
console.log(`the median is ${times.findByOrder(times.size >> 1)} ms`); // 95
console.log(`the next after 95 ms is ${times.higherKey(95)} ms`); // 120
