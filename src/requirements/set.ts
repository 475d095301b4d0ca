// What a reader hands to the checks.
import type { Formula, FormulaStore } from '../ltl/formula.ts';
import type { Declarations } from '../theory/declarations.ts';

export interface Requirement {
  /** Unique in its set. */
  readonly id: string;
  /** The line, or the row of a table, from 1. */
  readonly line: number;
  /** The formula as written. */
  readonly text: string;
  /** The requirement in its author's words. */
  readonly description?: string;
  readonly formula: Formula;
}

export interface RequirementSet {
  readonly store: FormulaStore;
  readonly requirements: readonly Requirement[];
  readonly declarations?: Declarations;
}
