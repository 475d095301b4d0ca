import { SATISFIABILITY } from '../../api/answer.ts';
import { askOfInputs } from '../ask.ts';
import { defineCommand } from '../command.ts';
import { DECISION_OPTIONS, INPUT_OPTIONS } from '../options.ts';

export default defineCommand({
  operands: '[FILE…]',
  summary: 'Find a trace that satisfies the input',
  details: 'Each file is one problem, and - is standard input. Exits 0 for sat, 1 for unsat and 3 for unknown.',
  options: { ...INPUT_OPTIONS, ...DECISION_OPTIONS },
  examples: [
    ['spec.ltl', 'Can the requirements in this file all be met?'],
    ["-f 'G(req -> F ack)' -f 'G F req'", 'Two formulas together'],
    ['--each --json --timeout 10 formulas.ltl', 'Each line by itself, for a script'],
  ],
  run: (files, values, terminal) => askOfInputs(SATISFIABILITY, files, values, terminal),
});
