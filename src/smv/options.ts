import type { ModelOptions } from '../check/language.ts';
import type { RequirementDocument } from '../requirements/read/document.ts';
import type { Source } from '../text/source.ts';

/** Requirements from outside the model, whose atoms are expressions of its main module. */
export interface Requirements extends RequirementDocument {
  readonly file: string;
}

export interface SmvOptions extends ModelOptions {
  /** Checked in place of the model's own properties. */
  readonly requirements?: Requirements;
  readonly order?: Source;
  readonly reorder?: boolean;
  readonly reportOrder?: boolean;
}
