// A flat model as Action Language text, which reads back as the same transition system.
import type { Ctl } from '../../ctl/formula.ts';
import type { Term } from '../../integers/formula.ts';
import {
  type Behaviour,
  type Condition,
  isNext,
  type Model,
  type Proposition,
  type Slot,
  variableOf,
} from '../model.ts';
import { KEYWORDS } from './tokens.ts';

const WIDTH = 116;

/** Hands out legal names, each once. */
function namer(taken: Iterable<string>): (wish: string) => string {
  const used = new Set([...KEYWORDS, 'main', ...taken]);
  return (wish) => {
    let name = wish.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_');
    while (used.has(name)) name += '_';
    used.add(name);
    return name;
  };
}

export function printModel({ variables, restriction, initial, behaviour, properties }: Model): string {
  const values = variables.map((variable) => (variable.type === 'enumerated' ? variable.values.map(namer([])) : []));
  const fresh = namer(values.flat());
  const names = variables.map(({ name }) => fresh(name));
  const bound = new Map<Slot, string>();
  function nameOf(slot: Slot): string {
    if (slot >= 0) return names[variableOf(slot)] + (isNext(slot) ? "'" : '');
    if (!bound.has(slot)) bound.set(slot, fresh(`k${bound.size + 1}`));
    return bound.get(slot) as string;
  }

  /** Each side gets what is positive there. The constant stands on the right. */
  function comparison({ coefficients, constant }: Term, relation: string): string {
    const side = (sign: bigint): string =>
      [...coefficients]
        .filter(([, factor]) => factor * sign > 0n)
        .map(([slot, factor]) => (factor === sign ? '' : `${factor * sign}*`) + nameOf(slot))
        .join('+');
    const right = side(-1n);
    const offset = !right ? `${-constant}` : constant === 0n ? '' : `${constant < 0n ? '+' : ''}${-constant}`;
    return `${side(1n) || 0}${relation}${right}${offset}`;
  }

  const operand = (c: Condition): string =>
    ('parts' in c && c.parts.length > 0) || c.kind === 'iff' ? `(${formula(c)})` : formula(c);
  function formula(c: Condition): string {
    switch (c.kind) {
      case 'is': {
        const value = values[variableOf(c.slot)][c.value];
        return value === undefined ? `${c.value ? '' : '!'}${nameOf(c.slot)}` : `${nameOf(c.slot)}=${value}`;
      }
      case 'zero':
      case 'nonnegative':
        return comparison(c.term, c.kind === 'zero' ? '=' : '>=');
      case 'and':
      case 'or':
        return c.parts.map(operand).join(` ${c.kind} `) || String(c.kind === 'and');
      case 'not':
        return `not (${formula(c.body)})`;
      case 'iff':
        return `${operand(c.left)} <=> ${operand(c.right)}`;
      case 'exists':
        return `(exists ${c.slots.map(nameOf).join(', ')} : ${formula(c.body)})`;
    }
  }
  function property(f: Ctl<Proposition>): string {
    if (f.kind === 'true' || f.kind === 'atom') return f.kind === 'true' ? 'true' : formula(f.atom.condition);
    if ('operand' in f) return `${f.kind}(${property(f.operand)})`;
    if (f.kind === 'EU' || f.kind === 'AU') return `${f.kind}(${property(f.left)}, ${property(f.right)})`;
    return `(${property(f.left)}) ${{ and: 'and', or: 'or', implies: '=>', iff: '<=>' }[f.kind]} (${property(f.right)})`;
  }

  const actions: string[] = [];
  function composition(part: Behaviour, isInner = false): string {
    if (part.kind === 'action') {
      const name = fresh(part.name);
      actions.push(`${name}: ${formula(part.condition)};`);
      return name;
    }
    const text = part.parts.map((one) => composition(one, true)).join(part.kind === 'interleave' ? ' | ' : ' & ');
    return isInner ? `(${text})` : text;
  }
  const main = `main: ${composition(behaviour)};`;
  const specName = namer([]);
  const lines = [
    ...variables.map(({ type, role }, v) => {
      const prefix = { plain: '', open: 'open ', parameter: 'parameterized ' }[role];
      return `${prefix}${type} ${names[v]}${type === 'enumerated' ? ` {${values[v].join(', ')}}` : ''};`;
    }),
    ...(formula(restriction) === 'true' ? [] : [`restrict: ${formula(restriction)};`]),
    `initial: ${formula(initial)};`,
    ...actions,
    main,
    ...properties.map((p) => `spec${p.name ? ` ${specName(p.name)}` : ''}: ${property(p.formula)};`),
  ];
  return `module main()\n${lines.map(folded).join('')}endmodule\n`;
}

/** Breaks a long line before its connectives. */
function folded(line: string): string {
  const rows: string[] = [];
  for (const piece of line.split(/ (?=(?:and|or|\|) )/)) {
    if (rows.length > 0 && rows[rows.length - 1].length + piece.length < WIDTH) rows[rows.length - 1] += ` ${piece}`;
    else rows.push(piece);
  }
  return `  ${rows.join('\n    ')}\n`;
}
