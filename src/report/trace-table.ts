// A trace as a table for people: a row for each stretch of equal steps, and an arrow that marks the loop.
import type { Trace } from '../ltl/trace.ts';
import { displayWidth, printable } from '../text/display.ts';
import { isSameStep } from '../traces/witness.ts';
import { clip, counted, type TextStyle } from './text.ts';

/** A long stem or loop shows this many rows at each of its ends. */
const ROWS_AT_AN_END = 12;
/** A list of true atoms takes at most this many lines. */
const LINES_OF_A_ROW = 4;
const LONGEST_NAME = 40;

interface Row {
  readonly first: number;
  readonly last: number;
  /** The row stands for steps that are left out. */
  readonly omitted?: boolean;
}

/** How the atoms of a step are shown. */
interface Layout {
  readonly heading: string;
  linesOf(step: number): string[];
}

export function traceTable(trace: Trace, style: TextStyle): string[] {
  const { paint } = style;
  const { length, loop } = trace;
  const stem = rowsOf(trace, 0, loop ?? length);
  const rows = [...stem, ...rowsOf(trace, loop ?? length, length)];
  const labels = rows.map(({ first, last, omitted }) =>
    omitted ? '⋮' : first === last ? `${first}` : `${first}-${last}`,
  );
  const labelWidth = Math.max('step'.length, ...labels.map((label) => label.length));
  const room = { paint, width: style.width - labelWidth - 7 };
  const layout = asColumns(trace, room) ?? asLists(trace, room);

  const lines = [`     ${paint('bold', `${'step'.padStart(labelWidth)}  ${layout.heading}`.trimEnd())}`];
  rows.forEach((row, index) => {
    const isLast = index === rows.length - 1;
    const arrow = index < stem.length ? '  ' : index === stem.length ? (isLast ? '↻ ' : '┌▸') : isLast ? '└─' : '│ ';
    const [first, ...more] = row.omitted
      ? [paint('dim', `${counted(row.last - row.first + 1, 'step')} left out`)]
      : layout.linesOf(row.first);
    const below = index < stem.length || isLast ? '  ' : '│ ';
    lines.push(`  ${paint('cyan', arrow)} ${labels[index].padStart(labelWidth)}  ${first}`.trimEnd());
    for (const line of more) lines.push(`  ${paint('cyan', below)} ${' '.repeat(labelWidth)}  ${line}`);
  });
  const rest = rows.some((row) => row.omitted) ? ' --json gives every step.' : '';
  return [...lines, `  ${paint('dim', ending(trace) + rest)}`];
}

function ending({ length, loop }: Trace): string {
  if (loop === null) return `The trace ends after ${counted(length, 'step')}.`;
  return loop === length - 1 ? `Step ${loop} repeats for ever.` : `Steps ${loop} to ${length - 1} repeat for ever.`;
}

/** The rows for the steps from `start` to just before `end`. Only the two ends are read. */
function rowsOf(trace: Trace, start: number, end: number): Row[] {
  const head: Row[] = [];
  const tail: Row[] = [];
  while (start < end && head.length < ROWS_AT_AN_END) {
    const first = start++;
    while (start < end && isSameStep(trace, first, start)) start++;
    head.push({ first, last: start - 1 });
  }
  while (start < end && tail.length < ROWS_AT_AN_END) {
    const last = --end;
    while (start < end && isSameStep(trace, last, end - 1)) end--;
    tail.unshift({ first: end, last });
  }
  if (start < end) head.push({ first: start, last: end - 1, omitted: end - start > 1 });
  return [...head, ...tail];
}

const nameOf = (atom: string): string => clip(printable(/[\s"]|^$/.test(atom) ? `"${atom}"` : atom), LONGEST_NAME);

/** A column for each atom, if they all fit. */
function asColumns({ atoms, values }: Trace, { paint, width }: TextStyle): Layout | undefined {
  if (atoms.length > width) return undefined;
  const names = atoms.map(nameOf);
  const widths = names.map(displayWidth);
  if (widths.reduce((sum, columns) => sum + columns + 2, -2) > width) return undefined;
  const cell = (value: number, columns: number): string =>
    ' '.repeat(Math.max(0, columns - 1) >> 1) +
    (value ? paint('green', '1') : paint('dim', '·')) +
    ' '.repeat(columns >> 1);
  return {
    heading: names.join('  '),
    linesOf: (step) => [widths.map((columns, atom) => cell(values[step * atoms.length + atom], columns)).join('  ')],
  };
}

/** The true atoms of each step, by name. */
function asLists({ atoms, values }: Trace, { paint, width }: TextStyle): Layout {
  const linesOf = (step: number): string[] => {
    const holding = atoms.filter((_, atom) => values[step * atoms.length + atom]);
    if (holding.length === 0) return [paint('dim', '(none)')];
    const lines = [nameOf(holding[0])];
    for (let shown = 1; shown < holding.length; shown++) {
      const name = nameOf(holding[shown]);
      const longer = `${lines.at(-1)} ${name}`;
      if (displayWidth(longer) <= width) lines[lines.length - 1] = longer;
      else if (lines.length < LINES_OF_A_ROW) lines.push(name);
      else return [...lines, paint('dim', `and ${counted(holding.length - shown, 'more atom')}; --json gives all`)];
    }
    return lines;
  };
  return { heading: 'true atoms', linesOf };
}
