import { EQUIVALENCE } from '../../api/answer.ts';
import { askOfPair, PAIR_DETAILS } from '../ask.ts';
import { defineCommand } from '../command.ts';
import { DECISION_OPTIONS } from '../options.ts';

export default defineCommand({
  operands: 'A B',
  summary: 'Check that A and B have the same traces',
  details: PAIR_DETAILS,
  options: DECISION_OPTIONS,
  examples: [
    ["'a W b' 'b R (a | b)'", 'Two formulas'],
    ['old.ltl new.ltl', 'Did an edit change what the requirements mean?'],
  ],
  run: (operands, values, terminal) => askOfPair(EQUIVALENCE, operands, values, terminal),
});
