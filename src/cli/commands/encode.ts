import { DEFAULT_ENCODING, encoder } from '../../api/encode.ts';
import { ENCODING_HINT } from '../../api/options.ts';
import { EXPORT_FORMATS } from '../../encodings/export.ts';
import { defineCommand } from '../command.ts';
import { printEach } from '../each-problem.ts';
import { COMMON_OPTIONS, INPUT_OPTIONS, readOptions } from '../options.ts';

export default defineCommand({
  operands: '[FILE…]',
  summary: 'Write an encoding as SMV, a variable order or a graph',
  details: `${ENCODING_HINT}.`,
  options: {
    engine: { kind: 'text', help: `The encoding (default: ${DEFAULT_ENCODING})` },
    to: {
      kind: 'choice',
      choices: EXPORT_FORMATS,
      help: 'The automaton (default), its variable order or its variable graph',
    },
    ...INPUT_OPTIONS,
    ...COMMON_OPTIONS,
  },
  examples: [
    ['--engine nnf/sloppy/tgba/lexp --to smv spec.ltl > spec.smv', 'A model for NuSMV'],
    ["--to dot -f 'G(req -> F ack)' | dot -Tsvg > graph.svg", 'Draw the variable graph'],
  ],
  run: (files, values, terminal) =>
    printEach(files, values, terminal, encoder({ ...values, ...readOptions(values, terminal) }), ({ text }) => text),
});
