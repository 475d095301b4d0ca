import { VALIDITY } from '../../api/answer.ts';
import { askOfInputs } from '../ask.ts';
import { defineCommand } from '../command.ts';
import { DECISION_OPTIONS, INPUT_OPTIONS } from '../options.ts';

export default defineCommand({
  operands: '[FILE…]',
  summary: 'Check that every trace satisfies the input',
  details: 'Each file is one problem, and - is standard input. Exits 0 for valid, 1 for invalid and 3 for unknown.',
  options: { ...INPUT_OPTIONS, ...DECISION_OPTIONS },
  examples: [
    ["-f 'G(a -> F a)'", 'A formula that always holds'],
    ['--each spec.ltl', 'Which requirements say nothing?'],
  ],
  run: (files, values, terminal) => askOfInputs(VALIDITY, files, values, terminal),
});
