// pbds-bench run --suite examples/race.mjs
// A built-in id adds series to that test. `pbds-bench explain hash.int_find` says what checksum they must give.
import { ordersOf } from 'pbds-bench';

export default {
  id: 'hash.int_find',
  series: {
    plain_object: (inputs) => {
      const { size, ints } = inputs;
      const table = Object.fromEntries(ints.map((key, index) => [key, index]));
      const nextOrder = ordersOf(inputs);
      return {
        ops: size,
        run() {
          // The built-in series take the keys in these orders too.
          const order = nextOrder();
          let sum = 0;
          for (let i = 0; i < size; i++) sum = (sum + table[ints[order[i]]]) | 0;
          return sum;
        },
      };
    },
  },
};
