import { type CheckOptions, check, LANGUAGE_NAMES } from '../../api/check.ts';
import { OptionError } from '../../api/errors.ts';
import { nameOf } from '../../api/input.ts';
import type { CheckResult } from '../../check/results.ts';
import { InternalError } from '../../portfolio/decision.ts';
import { checkText } from '../../report/check.ts';
import { type Diagnostic, InputError } from '../../text/diagnostic.ts';
import { defineCommand } from '../command.ts';
import { exitCodeOf } from '../exit.ts';
import { reportFailure } from '../failure.ts';
import { fileInput } from '../inputs.ts';
import { LIMIT_OPTIONS } from '../options.ts';

const split = (lists: readonly string[] | undefined): string[] | undefined =>
  lists?.flatMap((list) => list.split(',').map((name) => name.trim())).filter(Boolean);

function warningsOf({ input, properties, warnings }: CheckResult): Diagnostic[] {
  return warnings.map(({ message, property }) => {
    const about = property === undefined ? undefined : properties[property];
    return { severity: 'warning', file: about?.file ?? input, line: about?.line, message };
  });
}

export default defineCommand({
  operands: 'MODEL…',
  summary: "Check a model's properties",
  details: 'The limits are for each model. Exits 0 if all properties hold, 1 if one fails, and 3 for unknown.',
  options: {
    property: { kind: 'texts', alias: 'p', help: 'Check only these: names, or numbers counted from 1' },
    language: { kind: 'choice', choices: LANGUAGE_NAMES, help: "The model's language, if its name does not tell" },
    json: { kind: 'flag', help: 'One JSON object a line, one line for each model' },
    ...LIMIT_OPTIONS,
    engine: { kind: 'texts', help: 'Race only these, separated by commas' },
    witness: { kind: 'flag', help: 'Show counterexamples (default); --no-witness skips them' },
    stats: { kind: 'flag', help: 'Count the reachable states, and add figures about the run' },
  },
  examples: [['model.smv', 'Do the properties in this model hold?']],
  async run(files, values, terminal) {
    if (files.length === 0) throw new OptionError('give a model file, or - for standard input');
    const { language, timeout, memory, jobs, witness, stats } = values;
    const options: CheckOptions = {
      language,
      timeout,
      memory,
      jobs,
      witness,
      stats,
      engines: split(values.engine),
      properties: split(values.property),
      onWarning: (warning) => terminal.diagnose(warning),
    };
    for (const file of files) {
      const model = await fileInput(file);
      const input = nameOf(model);
      try {
        const result = await terminal.whileShowing(
          () => `checking ${input}`,
          () => check(model, options),
        );
        terminal.conclude(exitCodeOf(result.verdict));
        if (result.warnings.length > 0) terminal.diagnose(warningsOf(result));
        await terminal.write(values.json ? `${JSON.stringify(result)}\n` : checkText(result, terminal.style));
      } catch (error) {
        if (!(error instanceof InputError || error instanceof InternalError)) throw error;
        await reportFailure({ subject: { input }, error }, values.json, terminal);
      }
    }
  },
});
