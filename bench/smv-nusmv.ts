// Reads NuSMV's output, for the two scripts beside this file.

export const answerOf = (word: string): string =>
  ({ true: 'holds', false: 'fails', infinite: 'infinity' })[word.toLowerCase()] ?? word.toLowerCase();

/** NuSMV gives six digits. */
export const countsAgree = (ours: string | undefined, output: string): boolean =>
  Math.abs(Number(ours) - Number(/^reachable states: (\S+)/m.exec(output)?.[1])) <= 1e-5 * Number(ours);
