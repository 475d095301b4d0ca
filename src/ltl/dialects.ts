// Where the grammars of LTL tools differ. docs/syntax.md has the same facts as a table.

import { Op } from './formula.ts';

export const DIALECTS = ['auto', 'spot', 'smv', 'spin', 'black'] as const;
export type Dialect = (typeof DIALECTS)[number];

/** How a word such as `GFa` or `Full` is read: as one name, as operators where it looks so, or always as operators. */
export type Gluing = 'never' | 'likely' | 'always';

export interface Grammar {
  /** By operator: a greater number binds tighter. */
  readonly binding: Uint8Array;
  /** By operator: 1 if a chain groups to the right. */
  readonly groupsRight: Uint8Array;
  readonly gluing: Gluing;
  /** Whether the letters of the past operators are names wherever a name can stand. */
  readonly pastLettersAreNames: boolean;
  /** Whether to warn where another tool would group the same text differently. */
  readonly warnsOfGrouping: boolean;
}

type Level = readonly ['left' | 'right', ...Op[]];

const TEMPORAL = [
  Op.Until,
  Op.Release,
  Op.WeakUntil,
  Op.StrongRelease,
  Op.Since,
  Op.Triggered,
  Op.UntilWithin,
  Op.SinceWithin,
];
const JUNCTIONS: readonly Level[] = [
  ['left', Op.Or],
  ['left', Op.Xor],
  ['left', Op.And],
];

/** Loosest first. Unary operators bind tighter than all of these. */
const LEVELS: Record<Dialect, readonly Level[]> = {
  auto: [['left', Op.Iff], ['right', Op.Implies], ...JUNCTIONS, ['right', ...TEMPORAL]],
  spot: [['right', Op.Iff, Op.Implies], ...JUNCTIONS, ['right', ...TEMPORAL]],
  smv: [['right', Op.Implies], ['left', Op.Iff], ...JUNCTIONS, ['left', ...TEMPORAL]],
  spin: [['left', Op.Iff, Op.Implies], ...JUNCTIONS, ['left', ...TEMPORAL]],
  black: [...JUNCTIONS, ['left', Op.Iff, Op.Implies], ['left', ...TEMPORAL]],
};

const GLUING: Record<Dialect, Gluing> = {
  auto: 'likely',
  spot: 'always',
  smv: 'never',
  spin: 'likely',
  black: 'never',
};

export const isBinaryTemporal = (op: Op): boolean => op >= Op.Until;

const grammars = new Map<Dialect, Grammar>();

export function grammarOf(dialect: Dialect, file = ''): Grammar {
  const grammar = grammars.get(dialect) ?? buildGrammar(dialect);
  grammars.set(dialect, grammar);
  // The benchmark collections in this format have atoms such as `Xu`.
  return file.slice(-5).toLowerCase() === '.pltl' ? { ...grammar, gluing: 'never' } : grammar;
}

function buildGrammar(dialect: Dialect): Grammar {
  if (!DIALECTS.includes(dialect)) throw new RangeError(`unknown dialect "${dialect}": use ${DIALECTS.join(', ')}`);
  const binding = new Uint8Array(Op.SinceWithin + 1).fill(LEVELS[dialect].length + 1);
  const groupsRight = new Uint8Array(binding.length);
  LEVELS[dialect].forEach(([side, ...operators], level) => {
    for (const op of operators) {
      binding[op] = level + 1;
      groupsRight[op] = side === 'right' ? 1 : 0;
    }
  });
  return {
    binding,
    groupsRight,
    gluing: GLUING[dialect],
    pastLettersAreNames: dialect === 'spot',
    warnsOfGrouping: dialect === 'auto',
  };
}
