import type { ModelOptions } from '../check/language.ts';
import type { Formula, FormulaStore } from '../ltl/formula.ts';
import type { Source } from '../text/source.ts';

/** Requirements from outside the model, whose atoms are expressions of its main module. */
export interface Requirements {
  readonly file: string;
  readonly store: FormulaStore;
  readonly entries: readonly {
    readonly id: string;
    readonly line: number;
    readonly text: string;
    readonly formula: Formula;
  }[];
}

export interface SmvOptions extends ModelOptions {
  /** Checked in place of the model's own properties. */
  readonly requirements?: Requirements;
  readonly order?: Source;
  readonly reorder?: boolean;
  readonly reportOrder?: boolean;
}
