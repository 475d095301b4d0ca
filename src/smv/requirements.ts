// A requirements file as LTL properties of a model.
import { type Formula, Op } from '../ltl/formula.ts';
import { printFormula } from '../ltl/print.ts';
import { InputError } from '../text/diagnostic.ts';
import { Source } from '../text/source.ts';
import type { Errors } from './flatten.ts';
import { MAIN } from './instantiate.ts';
import type { Term } from './model.ts';
import type { Names } from './names.ts';
import { condition } from './operators.ts';
import type { Requirements } from './options.ts';
import { parseExpression } from './parse.ts';
import type { Property, Question } from './properties.ts';

export function requirementProperties(
  { file, store, entries }: Requirements,
  names: Names,
  errors: Errors,
): Property[] {
  function termOf(atom: string, line: number): Term {
    try {
      // The blank lines put the faults that are found later on the requirement's own line.
      const expression = parseExpression(new Source(file, '\n'.repeat(line - 1) + atom.replaceAll('==', '=')));
      return condition(names.term(expression, MAIN), expression);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { message, hint } = error.diagnostics[0];
      throw new InputError({ severity: 'error', file, line, message: `in the model, ${message}`, hint });
    }
  }
  function questionOf(formula: Formula, line: number): Question {
    const atoms = new Map(store.atomsOf(formula).map((atom) => [atom, termOf(atom, line)]));
    return { kind: 'ltl', store, formula, atoms, terms: [...atoms.values()] };
  }
  function triggersOf(formula: Formula, line: number): Property['triggers'] {
    return store.operands(formula, Op.And).flatMap((part) => {
      const isAlways = store.op(part) === Op.Always;
      const bodies = store
        .operands(isAlways ? store.left(part) : part, Op.And)
        .filter((f) => store.op(f) === Op.Implies);
      return bodies.map((implication) => {
        const absent = store.not(store.left(implication));
        const text = printFormula(store, store.left(implication), { maxLength: 200 });
        return { text, never: questionOf(isAlways ? store.make(Op.Always, absent) : absent, line) };
      });
    });
  }
  const read = ({ id, line, text, formula }: Requirements['entries'][number]): Property => ({
    kind: 'ltl',
    name: id === `line ${line}` ? undefined : id,
    text,
    file,
    line,
    question: questionOf(formula, line),
    triggers: triggersOf(formula, line),
  });
  return entries.flatMap((entry) => errors.attempt(() => read(entry)) ?? []);
}
