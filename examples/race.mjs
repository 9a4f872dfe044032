// pbds-bench run --suite examples/race.mjs
// A built-in id adds series to that test. `pbds-bench explain hash.int_find` says what checksum they must give.
export default {
  id: 'hash.int_find',
  series: {
    plain_object: ({ size, ints }) => {
      const table = Object.fromEntries(ints.map((key, index) => [key, index]));
      return {
        ops: size,
        run() {
          let sum = 0;
          for (let i = 0; i < ints.length; i++) sum = (sum + table[ints[i]]) | 0;
          return sum;
        },
      };
    },
  },
};
