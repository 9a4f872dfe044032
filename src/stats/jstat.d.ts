declare module 'jstat' {
  const jStat: {
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
    binomial: { cdf(count: number, trials: number, chance: number): number };
  };
  export default jStat;
}
