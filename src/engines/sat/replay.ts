// Spares the solver on long runs. Much of a state is often a delay line: obligations that only pass themselves on, as
// those of X X X a do. The rest of the state takes few values, so its moves are remembered, and the delay lines are
// shifted beside them.
import type { Cube } from './cube.ts';
import type { StepClauses } from './step.ts';

const SLOTS = 1024;

export class Replay {
  /** By word of a state, the obligations that do nothing but set one variable of the next state. */
  readonly delayed: Int32Array;
  /** The variable that each of them sets. */
  private readonly heirs: Int32Array;
  /** A slot's row: 1 when it is in use, the state without its delay lines, then the move as `remember` got it. */
  private readonly rows: Int32Array;
  private readonly width: number;

  /** A move is `moveWords` words, of which the first are its next state. It never enters a `dead` cube. */
  constructor(
    step: StepClauses,
    dead: readonly Cube[],
    private readonly stateWords: number,
    moveWords: number,
  ) {
    this.width = 1 + stateWords + moveWords;
    this.rows = new Int32Array(SLOTS * this.width);
    this.heirs = findHeirs(step, dead);
    this.delayed = new Int32Array(stateWords);
    this.heirs.forEach((heir, variable) => {
      if (heir >= 0) this.delayed[variable >> 5] |= 1 << variable;
    });
  }

  /** Copies out the move remembered for the state at `at`, if there is one. */
  recall(states: Int32Array, at: number, move: Int32Array): boolean {
    const { rows, delayed, stateWords } = this;
    const row = this.rowOf(states, at);
    if (rows[row] === 0) return false;
    for (let i = 0; i < stateWords; i++) if (rows[row + 1 + i] !== (states[at + i] & ~delayed[i])) return false;
    for (let i = 0; i < move.length; i++) move[i] = rows[row + 1 + stateWords + i];
    return true;
  }

  /** Keeps a move that the state can make when its delay lines are empty. */
  remember(states: Int32Array, at: number, move: Int32Array): void {
    const { rows, delayed, stateWords } = this;
    const row = this.rowOf(states, at);
    rows[row] = 1;
    for (let i = 0; i < stateWords; i++) rows[row + 1 + i] = states[at + i] & ~delayed[i];
    rows.set(move, row + 1 + stateWords);
  }

  /** Makes such a move one of the whole state, by adding what its delay lines pass on. */
  shift(states: Int32Array, at: number, move: Int32Array): void {
    const { heirs, delayed, stateWords } = this;
    for (let i = 0; i < stateWords; i++) {
      for (let rest = states[at + i] & delayed[i]; rest !== 0; rest &= rest - 1) {
        const heir = heirs[32 * i + 31 - Math.clz32(rest & -rest)];
        move[heir >> 5] |= 1 << heir;
      }
    }
  }

  private rowOf(states: Int32Array, at: number): number {
    let hash = 0;
    for (let i = 0; i < this.stateWords; i++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ (states[at + i] & ~this.delayed[i]), 0x9e3779b1);
    }
    return ((hash >>> 20) % SLOTS) * this.width;
  }
}

/** For each obligation that occurs only in a clause `v -> next(w)`, where no clause minds w being set: w. Else -1. */
function findHeirs({ stateCount, isObligation, transition }: StepClauses, dead: readonly Cube[]): Int32Array {
  const { clauses, targets } = transition;
  const heirs = new Int32Array(stateCount).fill(-1);
  const occurrences = new Int32Array(2 * transition.variableCount);
  for (const target of targets) occurrences[target]++;
  for (const cube of dead) for (const literal of cube) occurrences[(literal + 2 * stateCount) ^ 1]++;
  for (let at = 0; at < clauses.length; at += 1 + clauses[at]) {
    for (let i = 1; i <= clauses[at]; i++) occurrences[clauses[at + i]]++;
    if (clauses[at] !== 2) continue;
    const source = Math.min(clauses[at + 1], clauses[at + 2]);
    const heir = Math.max(clauses[at + 1], clauses[at + 2]) / 2 - stateCount;
    if (source < 2 * stateCount && Number.isInteger(heir) && heir >= 0 && heir < stateCount) heirs[source >> 1] = heir;
  }
  return heirs.map((heir, variable) => {
    const onlyPassesOn = heir >= 0 && isObligation[variable] && occurrences[2 * variable + 1] === 1;
    return onlyPassesOn && occurrences[2 * (stateCount + heir) + 1] === 0 ? heir : -1;
  });
}
