/** Longer windows are counted in binary. Chains suit the solvers better, so they are kept while they are cheap. */
export const LONGEST_CHAIN = 24;
