// The files and options that only SMV models take.
import type { Findings, ModelJob } from '../check/language.ts';
import { FormulaStore } from '../ltl/formula.ts';
import { parseEntries } from '../ltl/parse.ts';
import { checkSmv } from '../smv/check.ts';
import type { Requirements } from '../smv/options.ts';
import { InputError } from '../text/diagnostic.ts';
import { Source } from '../text/source.ts';
import type { CheckOptions } from './check.ts';
import { nameOf, readText, type TextInput } from './input.ts';
import { checkOptions } from './options.ts';

export async function checkSmvModel(job: ModelJob<CheckOptions>): Promise<Findings> {
  const { options } = job;
  const { spec, order } = options;
  checkOptions(options);
  return checkSmv({
    ...job,
    options: {
      ...options,
      requirements: spec === undefined ? undefined : readSpec(spec, options),
      order: order === undefined ? undefined : new Source(nameOf(order), readText(order)),
    },
  });
}

function readSpec(spec: TextInput, { dialect, onWarning }: CheckOptions): Requirements {
  const store = new FormulaStore();
  const file = nameOf(spec);
  const { entries, warnings, errors } = parseEntries(store, readText(spec), { file, dialect });
  for (const warning of warnings) onWarning?.(warning);
  if (errors.length > 0) throw new InputError(errors);
  return { file, store, entries };
}
