import { DEFAULT_BUDGET, DEFAULT_MAX_CONFLICTS } from '../../requirements/findings.ts';
import { FORMATS } from '../../requirements/read/formats.ts';
import { defineCommand, type Options, type Values } from '../command.ts';
import { runLint } from '../lint-run.ts';
import { DECISION_OPTIONS, INPUT_OPTIONS } from '../options.ts';

const OPTIONS = {
  strict: { kind: 'flag', help: 'Fail on warnings too, and on requirements that have no formula' },
  watch: { kind: 'flag', help: 'Run again on each save' },
  html: { kind: 'text', help: 'Write a report to this file, as one self-contained page' },
  junit: { kind: 'text', help: 'Write the findings to this file, as JUnit XML' },
  sarif: { kind: 'text', help: 'Write the findings to this file, as SARIF 2.1.0' },
  'max-conflicts': { kind: 'number', help: `The most conflicts to list (default: ${DEFAULT_MAX_CONFLICTS})` },
  budget: { kind: 'number', help: `Seconds for all checks but that of consistency (default: ${DEFAULT_BUDGET})` },
  format: { kind: 'choice', choices: FORMATS, help: 'How to read the input, if its name does not tell' },
  'id-column': { kind: 'text', help: 'In a table: the heading, letter or number of the column of ids' },
  'formula-column': { kind: 'text', help: 'The same for the formulas' },
  'description-column': { kind: 'text', help: "The same for the requirements in their author's words" },
  sheet: { kind: 'texts', help: 'In a workbook: a sheet to check; several are checked together' },
  component: { kind: 'text', help: 'Check only this component of a FRET export, or this module of an SMV file' },
  ...INPUT_OPTIONS,
  ...DECISION_OPTIONS,
  witness: { kind: 'flag', help: 'Show the trace beside findings too; --no-witness leaves it out everywhere' },
  stats: { kind: 'flag', help: 'Say whether each requirement is safety, liveness or neither, and time the checks' },
} as const satisfies Options;

export type LintValues = Values<typeof OPTIONS>;

export default defineCommand({
  operands: '[FILE…]',
  summary: 'Find requirements that clash, never apply or say nothing',
  details:
    'Reads formula text, CSV, TSV, xlsx, FRET exports and the LTLSPECs of SMV files. Exits 0 if there is no error finding, 1 if there is one, and 3 if consistency is unknown.',
  options: OPTIONS,
  examples: [
    ['requirements.xlsx --html report.html', 'What is wrong with this set? With a page to pass around'],
    ['--strict --junit lint.xml --sarif lint.sarif specs/*.ltl', 'In CI'],
    ['--watch spec.ltl', 'While editing'],
  ],
  run: runLint,
});
