// An LTLSPEC in our syntax. A condition that has no exact counterpart there becomes an atom of its own.
import { Op } from '../../ltl/formula.ts';
import { keywordOf, quote } from '../../ltl/tokens.ts';
import { type Expression, errorAt, textOf } from '../../smv/syntax.ts';
import { type Deep, descend, runDeep } from '../../text/deep.ts';
import { type Meaning, pathOf } from './smv-names.ts';

const PATHS = ['name', 'member', 'index'];
const CONNECTIVES = ['&', '|', 'xor', 'xnor', '->', '<->'];
const RELATIONS = ['=', '!=', '<', '<=', '>', '>='];
const CONDITIONS = [...CONNECTIVES, ...RELATIONS, '!', 'in', 'temporal', 'TRUE', 'FALSE'];

export class SmvTranslator {
  constructor(
    private readonly meaningOf: (path: string) => Meaning,
    private readonly onOpaque: (condition: Expression) => void,
  ) {}

  translate(specification: Expression): string {
    return runDeep(this.condition(specification));
  }

  private *condition(expression: Expression): Deep<string> {
    const { kind, text, operands, bounds } = expression;
    const isEquivalence = (kind === '=' || kind === '!=') && operands.some((operand) => this.isCondition(operand));
    if (kind === 'TRUE' || kind === 'FALSE' || (kind === 'number' && Number(text) <= 1)) return text;
    if (PATHS.includes(kind)) {
      if (this.meaningOf(pathOf(expression)).kind === 'unknown') this.onOpaque(expression);
      return this.name(expression);
    }
    if (kind === 'in' || (RELATIONS.includes(kind) && !isEquivalence))
      return (yield* this.comparison(kind, operands[0], operands[1])) ?? this.opaque(expression);
    if (kind === 'temporal' && /^[AE]/.test(text))
      throw errorAt(expression, `${text} is an operator of CTL, not of LTL`, 'state it as a SPEC');
    const isNext = kind === 'call' && text === 'next';
    if (!(CONDITIONS.includes(kind) || isNext || kind === '?' || kind === 'case')) return this.opaque(expression);

    const parts: string[] = [];
    for (const operand of operands) parts.push(yield* descend(this.condition(operand)));
    if (kind === '?') return choice([parts[0], parts[1], 'true', parts[2]]);
    if (kind === 'case') return choice(parts);
    const spelling = isNext ? 'X' : kind === '=' || kind === 'xnor' ? '<->' : kind === '!=' ? 'xor' : text;
    const operator = bounds ? `${spelling}[${bounds}]` : spelling;
    // Plain concatenation shares its pieces, where `join` would copy them at every level.
    return parts.length === 1 ? `(${operator} ${parts[0]})` : `(${parts.reduce((a, b) => `${a} ${operator} ${b}`)})`;
  }

  private *comparison(relation: string, left: Expression, right: Expression): Deep<string | undefined> {
    if (relation !== 'in') {
      const [a, b] = [yield* this.term(left), yield* this.term(right)];
      return a && b && `(${a} ${relation} ${b})`;
    }
    if (this.isCondition(left)) return undefined;
    const isRange = right.kind === '..';
    const members = isRange || right.kind === 'set' || right.kind === 'union' ? right.operands : undefined;
    if (!members) return yield* this.comparison('=', left, right);
    const parts: (string | undefined)[] = [];
    for (const [index, member] of members.entries())
      parts.push(yield* descend(this.comparison(isRange ? ['>=', '<='][index] : 'in', left, member)));
    return parts.includes(undefined) ? undefined : `(${parts.join(isRange ? ' & ' : ' | ')})`;
  }

  /** SMV's `/` and `mod` round towards zero, which ours need not, so they are left out. */
  private *term(expression: Expression): Deep<string | undefined> {
    const { kind, text, operands } = expression;
    if (kind === 'number') return text;
    if (PATHS.includes(kind))
      return ['unknown', 'boolean'].includes(this.meaningOf(pathOf(expression)).kind)
        ? undefined
        : this.name(expression);
    if (!['+', '-', '*', 'negate'].includes(kind)) return undefined;
    const a = yield* descend(this.term(operands[0]));
    if (kind === 'negate') return a && (operands[0].kind === 'number' ? `-${a}` : `(0 - ${a})`);
    const b = yield* descend(this.term(operands[1]));
    return a && b && `(${a} ${kind} ${b})`;
  }

  private isCondition(expression: Expression): boolean {
    if (PATHS.includes(expression.kind)) return this.meaningOf(pathOf(expression)).kind === 'boolean';
    // On words, the connectives work bit by bit, and give a word.
    const isBitwise = [...CONNECTIVES, '!'].includes(expression.kind) && /\b0[us]?[bodh]\d*_/i.test(textOf(expression));
    return expression.isTemporal || (CONDITIONS.includes(expression.kind) && !isBitwise);
  }

  private name(expression: Expression): string {
    const path = pathOf(expression);
    return /^[A-Za-z_][\w.]*$/.test(path) && keywordOf(path) === Op.Atom ? path : quote(path);
  }

  private opaque(condition: Expression): string {
    if (condition.isTemporal) throw errorAt(condition, 'a temporal operator cannot stand inside this expression');
    this.onOpaque(condition);
    return quote(textOf(condition));
  }
}

/** From conditions and their values in turn. */
function choice(parts: readonly string[]): string {
  let rest = '';
  for (let at = parts.length - 2; at >= 0; at -= 2) {
    const [condition, value] = [parts[at], parts[at + 1]];
    const taken = `(${condition} & ${value})`;
    rest = /^(?:true|1)$/i.test(condition) ? value : rest ? `(${taken} | (!${condition} & ${rest}))` : taken;
  }
  return rest;
}
