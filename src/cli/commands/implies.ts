import { IMPLICATION } from '../../api/answer.ts';
import { askOfPair, PAIR_DETAILS } from '../ask.ts';
import { defineCommand } from '../command.ts';
import { DECISION_OPTIONS } from '../options.ts';

export default defineCommand({
  operands: 'A B',
  summary: 'Check that every trace of A satisfies B',
  details: PAIR_DETAILS,
  options: DECISION_OPTIONS,
  examples: [
    ["'F G a' 'G F a'", 'Two formulas'],
    ["spec.ltl 'G !(open & moving)'", 'Do the requirements in a file guarantee a property?'],
  ],
  run: (operands, values, terminal) => askOfPair(IMPLICATION, operands, values, terminal),
});
