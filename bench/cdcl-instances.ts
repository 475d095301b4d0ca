// Seeded generators of CNFs, in the solver's own literals.

import seedrandom from 'seedrandom';

type Random = () => number;

export class Cnf {
  variables = 0;
  readonly clauses: number[][] = [];

  fresh(): number {
    return 2 * this.variables++;
  }

  freshWord(width: number): number[] {
    return Array.from({ length: width }, () => this.fresh());
  }

  add(...clause: number[]): void {
    this.clauses.push(clause);
  }

  constant(value: boolean): number {
    const literal = this.fresh();
    this.add(value ? literal : literal ^ 1);
    return literal;
  }

  and(a: number, b: number): number {
    const gate = this.fresh();
    this.add(gate ^ 1, a);
    this.add(gate ^ 1, b);
    this.add(gate, a ^ 1, b ^ 1);
    return gate;
  }

  choose(condition: number, then: number, otherwise: number): number {
    const gate = this.fresh();
    for (const sign of [0, 1]) {
      this.add(condition ^ 1, then ^ sign, gate ^ sign ^ 1);
      this.add(condition, otherwise ^ sign, gate ^ sign ^ 1);
    }
    return gate;
  }

  xor(a: number, b: number): number {
    return this.choose(a, b ^ 1, b);
  }

  /** Addition of words of one width, lowest bit first, dropping the last carry. */
  sum(a: number[], b: number[]): number[] {
    let carry = this.constant(false);
    return a.map((bit, i) => {
      const differ = this.xor(bit, b[i]);
      const result = this.xor(differ, carry);
      carry = this.choose(differ, carry, bit);
      return result;
    });
  }

  product(a: number[], b: number[]): number[] {
    let total = a.map((bit) => this.and(bit, b[0]));
    for (let shift = 1; shift < a.length; shift++) {
      const row = a.slice(0, -shift).map((bit) => this.and(bit, b[shift]));
      total = [...total.slice(0, shift), ...this.sum(total.slice(shift), row)];
    }
    return total;
  }

  atMostOne(literals: number[]): void {
    for (let i = 0; i < literals.length; i++) {
      for (let j = 0; j < i; j++) this.add(literals[i] ^ 1, literals[j] ^ 1);
    }
  }

  toDimacs(): string {
    const signed = (literal: number) => (literal & 1 ? -1 : 1) * ((literal >> 1) + 1);
    const lines = this.clauses.map((clause) => `${clause.map(signed).join(' ')} 0\n`);
    return `p cnf ${this.variables} ${lines.length}\n${lines.join('')}`;
  }
}

const below = (random: Random, bound: number) => Math.floor(random() * bound);
const anyLiteral = (random: Random, word: number[]) => word[below(random, word.length)] ^ below(random, 2);

function shuffled(random: Random, items: number[]): number[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

/** Random 3-SAT at the threshold, where about half is satisfiable. */
export function random3Sat(variables: number, seed: number): Cnf {
  const random = seedrandom(`3-sat ${seed}`);
  const cnf = new Cnf();
  const word = cnf.freshWord(variables);
  while (cnf.clauses.length < 4.26 * variables) {
    const clause = [0, 1, 2].map(() => anyLiteral(random, word));
    if (new Set(clause.map((literal) => literal >> 1)).size === 3) cnf.add(...clause);
  }
  return cnf;
}

/** One pigeon more than holes: unsatisfiable. */
export function pigeonhole(holes: number): Cnf {
  const cnf = new Cnf();
  const pigeons = Array.from({ length: holes + 1 }, () => cnf.freshWord(holes));
  for (const pigeon of pigeons) cnf.add(...pigeon);
  for (let hole = 0; hole < holes; hole++) cnf.atMostOne(pigeons.map((pigeon) => pigeon[hole]));
  return cnf;
}

/** Four colours for a random graph near the threshold. */
export function colouring(nodes: number, seed: number): Cnf {
  const random = seedrandom(`colouring ${seed}`);
  const cnf = new Cnf();
  const colours = Array.from({ length: nodes }, () => cnf.freshWord(4));
  for (const node of colours) cnf.add(...node);
  for (let edge = 0; edge < 4.35 * nodes; edge++) {
    const from = below(random, nodes);
    const to = (from + 1 + below(random, nodes - 1)) % nodes;
    for (let colour = 0; colour < 4; colour++) cnf.atMostOne([colours[from][colour], colours[to][colour]]);
  }
  return cnf;
}

/** The parity of a word differs between two orders of summing: unsatisfiable. */
export function parity(width: number, seed: number): Cnf {
  const cnf = new Cnf();
  const word = cnf.freshWord(width);
  const chain = (bits: number[]) => bits.reduce((a, b) => cnf.xor(a, b));
  cnf.add(cnf.xor(chain(word), chain(shuffled(seedrandom(`parity ${seed}`), word))));
  return cnf;
}

/** A miter of a * b and b * a: unsatisfiable. */
export function multiplierMiter(width: number): Cnf {
  const cnf = new Cnf();
  const [a, b] = [cnf.freshWord(width), cnf.freshWord(width)];
  return miter(cnf, cnf.product(a, b), cnf.product(b, a));
}

/** A miter of (a + b) + c and a + (b + c): unsatisfiable. */
export function adderMiter(width: number): Cnf {
  const cnf = new Cnf();
  const [a, b, c] = [0, 1, 2].map(() => cnf.freshWord(width));
  return miter(cnf, cnf.sum(cnf.sum(a, b), c), cnf.sum(a, cnf.sum(b, c)));
}

function miter(cnf: Cnf, left: number[], right: number[]): Cnf {
  cnf.add(...left.map((bit, i) => cnf.xor(bit, right[i])));
  return cnf;
}

/** A random sequential circuit, unrolled, has to reach a state that a hidden run reaches: satisfiable. */
export function unrolledCircuit(latches: number, steps: number, seed: number): Cnf {
  const random = seedrandom(`circuit ${seed}`);
  const inputs = latches >> 3;
  const wires = Array.from({ length: latches + inputs }, (_, i) => 2 * i);
  const logic = Array.from({ length: latches }, () => [0, 1, 2].map(() => anyLiteral(random, wires)));
  const cnf = new Cnf();
  let bits = Array.from({ length: latches }, () => below(random, 2));
  let state = bits.map((bit) => cnf.constant(bit === 1));
  for (let step = 0; step < steps; step++) {
    const literals = [...state, ...cnf.freshWord(inputs)];
    const values = [...bits, ...Array.from({ length: inputs }, () => below(random, 2))];
    const read = (from: number[], gate: number[]) => gate.map((wire) => from[wire >> 1] ^ (wire & 1));
    state = logic.map((gate) => read(literals, gate)).map(([c, a, b]) => cnf.choose(c, a, b));
    bits = logic.map((gate) => read(values, gate)).map(([c, a, b]) => (c ? a : b));
  }
  for (const [i, literal] of state.entries()) cnf.add(literal ^ bits[i] ^ 1);
  return cnf;
}

/** Tokens on a line, unrolled: each step swaps some neighbours, and the end is a random order. */
export function unrolledSwaps(tokens: number, steps: number, seed: number): Cnf {
  const cnf = new Cnf();
  const places = Array.from({ length: tokens }, (_, i) => i);
  const bitsOf = (token: number) => Array.from({ length: 32 - Math.clz32(tokens - 1) }, (_, i) => (token >> i) & 1);
  let line = places.map((token) => bitsOf(token).map((bit) => cnf.constant(bit === 1)));
  for (let step = 0; step < steps; step++) {
    const swaps = [cnf.constant(false), ...cnf.freshWord(tokens - 1), cnf.constant(false)];
    for (const place of places) cnf.atMostOne(swaps.slice(place, place + 2));
    line = line.map((word, place, old) =>
      word.map((bit, i) => {
        const unlessLeft = cnf.choose(swaps[place + 1], old[place + 1]?.[i] ?? bit, bit);
        return cnf.choose(swaps[place], old[place - 1]?.[i] ?? bit, unlessLeft);
      }),
    );
  }
  for (const [place, token] of shuffled(seedrandom(`swaps ${seed}`), places).entries()) {
    for (const [i, bit] of bitsOf(token).entries()) cnf.add(line[place][i] ^ bit ^ 1);
  }
  return cnf;
}

/** A counter that steps when its input says so, unrolled, has to reach `goal`: satisfiable if goal <= steps. */
export function unrolledCounter(goal: number, steps: number): Cnf {
  const cnf = new Cnf();
  let count = Array.from({ length: 33 - Math.clz32(steps) }, () => cnf.constant(false));
  for (let step = 0; step < steps; step++) {
    let carry = cnf.fresh();
    count = count.map((bit) => {
      const next = cnf.xor(bit, carry);
      carry = cnf.and(bit, carry);
      return next;
    });
  }
  for (const [i, bit] of count.entries()) cnf.add(bit ^ ((goal >> i) & 1) ^ 1);
  return cnf;
}
