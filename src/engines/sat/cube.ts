/**
 * A set of states, as literals over the state variables in rising order. One state is written as its true
 * obligations and the values of all other variables, and then also stands for the states with more obligations.
 */
export type Cube = readonly number[];

/** Whether every state of `specific` is in `general`. */
export function covers(general: Cube, specific: Cube): boolean {
  let at = 0;
  for (let i = 0; i < general.length; i++) {
    while (at < specific.length && specific[at] < general[i]) at++;
    if (at === specific.length || specific[at] !== general[i]) return false;
  }
  return true;
}

/** A filter for `covers`: the general cube's signature has no bit that the specific one's lacks. */
export function signature(cube: Cube): number {
  let bits = 0;
  for (const literal of cube) bits |= 1 << (Math.imul(literal, 0x9e3779b1) >>> 27);
  return bits;
}
