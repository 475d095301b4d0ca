// Workloads as straight-line lists of operations, so that both kernels do exactly the same ones.

export enum Code {
  Variable,
  Not,
  And,
  Or,
  Xor,
  AndExists,
  /** Renames each odd variable to the even one before it. */
  ToCurrent,
  Free,
}

/** An operand is the position of the operation that made it. The last operation's result is the tape's. */
export class Tape {
  readonly operations: [Code, number, number, number][] = [];

  constructor(readonly variables: number) {}

  add(code: Code, a: number, b = 0, c = 0): number {
    return this.operations.push([code, a, b, c]) - 1;
  }

  /** As `add`, and frees the first operand. */
  update(code: Code, a: number, b = 0, c = 0): number {
    const result = this.add(code, a, b, c);
    this.add(Code.Free, a);
    return result;
  }

  fold(code: Code.And | Code.Or, operands: readonly number[]): number {
    return operands.reduce((sum, operand) => this.update(code, sum, operand), this.add(code, operands[0], operands[0]));
  }

  end(result: number): Tape {
    this.add(Code.And, result, result);
    return this;
  }
}

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Row by row: a queen on some square of the row, and none on the squares that she attacks. */
export function queens(size: number): Tape {
  const tape = new Tape(size * size);
  const squares = range(size * size);
  const taken = squares.map((square) => tape.add(Code.Variable, square));
  const vacant = taken.map((queen) => tape.add(Code.Not, queen));
  const attacks = (a: number, b: number): boolean => {
    const down = Math.abs(Math.floor(a / size) - Math.floor(b / size));
    const across = Math.abs((a % size) - (b % size));
    return a !== b && (down === 0 || across === 0 || down === across);
  };
  const safeQueen = (square: number): number =>
    tape.fold(Code.And, [taken[square], ...vacant.filter((_, other) => attacks(square, other))]);
  const rows = range(size).map((row) => tape.fold(Code.Or, squares.slice(row * size, (row + 1) * size).map(safeQueen)));
  const board = tape.fold(Code.And, rows);
  return tape.end(board);
}

/** The states that a ring of cells under Wolfram's rule 30 can be in after some steps, from any state at all. */
export function image(cells: number, steps: number): Tape {
  const CELLS_PER_CLUSTER = 4;
  const tape = new Tape(2 * cells);
  const variables = range(2 * cells).map((variable) => tape.add(Code.Variable, variable));
  const now = (cell: number): number => variables[2 * ((cell + cells) % cells)];
  const rules = range(cells).map((cell) => {
    const value = tape.add(Code.Xor, now(cell - 1), tape.add(Code.Or, now(cell), now(cell + 1)));
    return tape.add(Code.Not, tape.add(Code.Xor, variables[2 * cell + 1], value));
  });
  const lastCluster = (cell: number): number =>
    Math.floor((cell === 0 ? cells - 1 : Math.min(cell + 1, cells - 1)) / CELLS_PER_CLUSTER);
  const stages = range(cells / CELLS_PER_CLUSTER).map((stage) => ({
    cluster: tape.fold(Code.And, rules.slice(stage * CELLS_PER_CLUSTER, (stage + 1) * CELLS_PER_CLUSTER)),
    cube: tape.fold(
      Code.And,
      range(cells)
        .filter((cell) => lastCluster(cell) === stage)
        .map(now),
    ),
  }));
  let states = tape.add(Code.Or, now(0), tape.add(Code.Not, now(0)));
  for (let step = 0; step < steps; step++) {
    for (const { cluster, cube } of stages) states = tape.update(Code.AndExists, states, cluster, cube);
    states = tape.update(Code.ToCurrent, states);
  }
  return tape.end(states);
}
